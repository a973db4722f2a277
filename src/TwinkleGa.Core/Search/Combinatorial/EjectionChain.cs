using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>
/// Changes one element, and then others that mend the linear constraints which the chain has broken so far (Glover 1996). So it
/// finds the exchanges and cycles that keep an equality met or a capacity full. It works in place, and can be undone.
/// </summary>
internal sealed class EjectionChain(LinearModel model, AdaptivePenalty penalty, double[] outputs)
{
    // Each further change is the best of a few from the broken constraint's row. Tuned on the tuning kinds of the Plans suite.
    private const int Longest = 4;
    private const int Tries = 8;
    private const int MostEntriesRead = 128;

    private readonly int[] _places = new int[Longest];
    private readonly double[] _oldValues = new double[Longest];
    private readonly int[] _written = new int[2 * Longest * outputs.Length];
    private readonly double[] _oldOutputs = new double[2 * Longest * outputs.Length];
    private int _writeCount;
    private double[] _state = [];

    public double[] Outputs => outputs;

    public int Length { get; private set; }

    /// <summary>The changes tried so far, as a measure of time.</summary>
    public long Work { get; private set; }

    public ReadOnlySpan<int> Places => _places.AsSpan(0, Length);

    /// <summary>Lengthens a new chain while its rise falls and is over the threshold. Returns the least rise on the way.</summary>
    /// <param name="broken">A constraint to begin by mending; 0 to begin anywhere.</param>
    [MethodImpl(Jit.Hot)]
    public double Build(RandomSource random, double[] state, double threshold, int broken)
    {
        _state = state;
        Length = _writeCount = 0;
        Work++;
        var rise = broken > 0 ? Mend(random, broken) : ChangeAny(random);
        var least = rise;
        while (rise > threshold && Length is > 0 and < Longest && rise == least && FindWorsened() is > 0 and var output)
        {
            rise += Mend(random, output);
            least = Math.Min(least, rise);
        }

        return least;
    }

    [MethodImpl(Jit.Inlined)]
    public void Undo()
    {
        for (; Length > 0; Length--)
        {
            _state[_places[Length - 1]] = _oldValues[Length - 1];
        }

        for (; _writeCount > 0; _writeCount--)
        {
            outputs[_written[_writeCount - 1]] = _oldOutputs[_writeCount - 1];
        }
    }

    /// <summary>A constraint that the chain has made worse, by preference through its latest change; 0 if there is none.</summary>
    [MethodImpl(Jit.Hot)]
    public int FindWorsened()
    {
        for (var write = _writeCount - 1; write >= 0; write--)
        {
            var output = _written[write];
            if (output > 0 && penalty.Penalty(output, outputs[output]) > penalty.Penalty(output, _oldOutputs[write])
                && _written.AsSpan().IndexOf(output) == write)
            {
                return output;
            }
        }

        return 0;
    }

    [MethodImpl(Jit.Hot)]
    private double ChangeAny(RandomSource random)
    {
        var element = model.Elements[random.NextIndex(model.Elements.Length)];
        var (axis, old) = (element.Axis, _state[element.Place]);
        if (element.Table.Length > 0)
        {
            return Change(element, DrawOtherValue(random, element));
        }

        var share = random.NextUniform();
        var step = 1 + Math.Floor((axis.Upper - axis.Lower) * share * share * share);
        var isUp = old == axis.Lower || (old < axis.Upper && random.NextIndex(2) == 0);
        return Change(element, isUp ? Math.Min(old + step, axis.Upper) : Math.Max(old - step, axis.Lower));
    }

    /// <summary>Makes the best of a few changes that take an output toward its limit. Infinite where there is none.</summary>
    [MethodImpl(Jit.Hot)]
    private double Mend(RandomSource random, int output)
    {
        var row = model.Rows[output];
        var excess = outputs[output];
        var (least, best, bestValue) = (double.PositiveInfinity, (LinearElement?)null, 0.0);
        var index = random.NextIndex(row.Length);
        for (var (unread, tries) = (Math.Min(row.Length, MostEntriesRead), 0); unread > 0 && tries < Tries; unread--)
        {
            index = index + 1 < row.Length ? index + 1 : 0;
            ref readonly var entry = ref row[index];
            var (element, old) = (entry.Element, _state[entry.Place]);
            var value = MendingValue(random, entry, old, excess);
            if (value != old && !Places.Contains(entry.Place))
            {
                var rise = Weigh(element.Slopes, value - old) + Weigh(element.TermsAt(old), -1) + Weigh(element.TermsAt(value), 1);
                (least, best, bestValue) = rise < least ? (rise, element, value) : (least, best, bestValue);
                tries++;
                Work++;
            }
        }

        return best is null ? least : Change(best, bestValue);
    }

    /// <summary>The element's present value where the entry cannot help.</summary>
    [MethodImpl(Jit.Inlined)]
    private double MendingValue(RandomSource random, in RowEntry entry, double old, double excess)
    {
        var element = entry.Element;
        var addsToExcess = entry.Coefficient * excess > 0;
        if (double.IsNaN(entry.Value))
        {
            var room = addsToExcess ? old - element.Axis.Lower : element.Axis.Upper - old;
            var step = room <= 1 ? room : Math.Min(room, Math.Ceiling(Math.Abs(excess / entry.Coefficient) - LinearModel.Precision));
            return addsToExcess ? old - step : old + step;
        }

        if (!addsToExcess || old != entry.Value)
        {
            return addsToExcess ? old : entry.Value;
        }

        // The value that the first element gave up closes a cycle.
        var mayClose = Length > 0 && model.ElementAt(_places[0]).Moves == element.Moves && element.Moves.Group.IsUniform;
        return mayClose && random.NextIndex(2) == 0 ? _oldValues[0] : DrawOtherValue(random, element);
    }

    [MethodImpl(Jit.Inlined)]
    private double DrawOtherValue(RandomSource random, LinearElement element) =>
        element.Axis.Lower + random.NextOtherIndex(element.Table.Length, (int)(_state[element.Place] - element.Axis.Lower));

    /// <summary>Returns the rise in energy.</summary>
    [MethodImpl(Jit.Hot)]
    private double Change(LinearElement element, double value)
    {
        var old = _state[element.Place];
        (_places[Length], _oldValues[Length++]) = (element.Place, old);
        _state[element.Place] = value;
        Work++;
        return Add(element.Slopes, value - old) + Add(element.TermsAt(old), -1) + Add(element.TermsAt(value), 1);
    }

    /// <summary>The rise that <see cref="Add"/> would return.</summary>
    [MethodImpl(Jit.Inlined)]
    private double Weigh(Addend[] terms, double factor)
    {
        var rise = 0.0;
        foreach (var (output, coefficient) in terms)
        {
            rise += penalty.Change(output, outputs[output], factor * coefficient);
        }

        return rise;
    }

    [MethodImpl(Jit.Inlined)]
    private double Add(Addend[] terms, double factor)
    {
        var rise = 0.0;
        foreach (var (output, coefficient) in terms)
        {
            var (before, amount) = (outputs[output], factor * coefficient);
            (_written[_writeCount], _oldOutputs[_writeCount++]) = (output, before);

            // Rounding must not leave an equality just broken.
            outputs[output] = Math.Abs(before + amount) <= LinearModel.Precision * Math.Abs(amount) ? 0 : before + amount;
            rise += penalty.Change(output, before, amount);
        }

        return rise;
    }
}
