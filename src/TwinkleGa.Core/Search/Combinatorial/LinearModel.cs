using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Search.Combinatorial.Moves;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>A term, seen from its output.</summary>
/// <param name="Value">The element's value that has the term; NaN for a slope.</param>
internal readonly record struct RowEntry(LinearElement Element, double Value, double Coefficient)
{
    public int Place { get; } = Element.Place;
}

/// <summary>
/// The outputs that are exactly a sum of one term for each element, as loads, crews and prices are. The terms are measured by changing
/// one element at a time, and an output counts as linear if they then predict it at random points.
/// </summary>
internal sealed class LinearModel
{
    /// <summary>Relative to the terms' size, well above what rounding adds up to.</summary>
    public const double Precision = 1e-9;

    /// <summary>Bounds the memory of the measurement, as its probes times the outputs.</summary>
    private const int MostMeasurements = 1 << 23;

    private readonly AdaptivePenalty _penalty;
    private readonly LinearElement[] _byPlace;
    private readonly double[] _constants;
    private readonly double[] _sizes;
    private readonly double[] _shifts;
    private readonly List<int> _touched = [];

    public LinearModel(IEnumerable<Reassignment> moves, AdaptivePenalty penalty)
    {
        _penalty = penalty;
        _constants = new double[penalty.OutputCount];
        _sizes = new double[penalty.OutputCount];
        _shifts = new double[penalty.OutputCount];
        var all = moves.SelectMany(group => Enumerable.Range(0, group.Group.Count).Select(index => new LinearElement(group, index)));

        // The values of other genes are not one step apart.
        Elements = [.. all.Where(element => element.Axis is WholeGene)];
        _byPlace = new LinearElement[Elements.Select(element => element.Place + 1).Append(0).Max()];
        Array.ForEach(Elements, element => _byPlace[element.Place] = element);
        var probes = Elements.Sum(element => (double)element.ProbedValues.Count());
        Probes = penalty.OutputCount > 1 && probes > 0 && probes * penalty.OutputCount <= MostMeasurements ? probes : null;
    }

    public LinearElement[] Elements { get; }

    /// <summary>The most that measuring costs; null where that is out of reach, or of no use since there is no constraint.</summary>
    public double? Probes { get; }

    /// <summary>For each output. One that is not linear has no entries, and neither has the cost.</summary>
    public RowEntry[][] Rows { get; private set; } = [];

    public bool HasConstraints => Array.Exists(Rows, row => row.Length > 0);

    /// <summary>Whether all outputs are linear.</summary>
    public bool IsComplete { get; private set; }

    public LinearElement ElementAt(int place) => _byPlace[place];

    /// <summary>Gives up at the first probe that is not allowed or fails.</summary>
    /// <param name="checks">Random points that have been scored.</param>
    public IEnumerable<Batch> Measure(Candidate origin, Candidate[] checks, Func<double[], bool> isAllowed)
    {
        double[] start = [.. origin.Genes];
        var startOutputs = Read(origin);
        List<double[]> results = [];
        var probes = Candidate.Several(Annealer.BatchSize, start.Length);
        var changes = Elements.SelectMany(element => element.ProbedValues.Select(value => (element.Place, Value: value)));
        foreach (var chunk in changes.Chunk(probes.Length))
        {
            var batch = new Batch(probes, 0, chunk.Length);
            foreach (var (probe, (place, value)) in batch.Zip(chunk))
            {
                start.CopyTo(probe.Genes, 0);
                probe.Genes[place] = value;
            }

            if (!batch.All(probe => isAllowed(probe.Genes)))
            {
                yield break;
            }

            yield return batch;

            if (batch.Any(probe => probe.Result.Failed))
            {
                yield break;
            }

            results.AddRange(batch.Select(Read));
        }

        var unread = new Queue<double[]>(results);
        Array.ForEach(Elements, element => element.Learn([.. element.ProbedValues.Select(_ => unread.Dequeue())]));
        Calibrate(start, startOutputs);
        var wrong = checks.Where(check => !check.Result.Failed).SelectMany(Mispredicted).ToHashSet();
        Array.ForEach(Elements, element => element.Keep(output => !wrong.Contains(output)));
        IsComplete = wrong.Count == 0;
        ListRows();
    }

    public void Predict(double[] state, double[] outputs)
    {
        _constants.CopyTo(outputs, 0);
        foreach (var (output, amount) in TermsAt(state))
        {
            outputs[output] += amount;
        }

        for (var output = 0; output < outputs.Length; output++)
        {
            outputs[output] = Math.Abs(outputs[output]) <= Precision * _sizes[output] ? 0 : outputs[output];
        }
    }

    /// <summary>By how much a move that gives elements new values raises the penalties of the linear constraints.</summary>
    [MethodImpl(Jit.Hot)]
    public double PenaltyRise(Move move, double[] state, double[] outputs)
    {
        var rise = 0.0;
        for (var index = 0; index < move.PlaceCount; index++)
        {
            if (move.Places[index] < _byPlace.Length && _byPlace[move.Places[index]] is { } element)
            {
                var (old, value) = (state[element.Place], move.NewValues[index]);
                Add(element.Slopes, value - old);
                Add(element.TermsAt(old), -1);
                Add(element.TermsAt(value), 1);
            }
        }

        foreach (var output in _touched)
        {
            rise += output > 0 ? _penalty.Change(output, outputs[output], _shifts[output]) : 0;
            _shifts[output] = 0;
        }

        _touched.Clear();
        return rise;

        void Add(Addend[] terms, double factor)
        {
            foreach (var (output, coefficient) in terms)
            {
                _shifts[output] += factor * coefficient;
                _touched.Add(output);
            }
        }
    }

    /// <summary>The outputs of a scored point that the model gets wrong.</summary>
    public IEnumerable<int> Mispredicted(Candidate scored)
    {
        var actual = Read(scored);
        var predicted = new double[actual.Length];
        Predict(scored.Genes, predicted);
        return Enumerable.Range(0, actual.Length).Where(output =>
            !(Math.Abs(predicted[output] - actual[output]) <= Precision * (_sizes[output] + Math.Abs(actual[output]))));
    }

    private void Calibrate(double[] state, double[] outputs)
    {
        outputs.CopyTo(_constants, 0);
        foreach (var (output, amount) in TermsAt(state))
        {
            _constants[output] -= amount;
            _sizes[output] += Math.Abs(amount);
        }
    }

    private IEnumerable<(int Output, double Amount)> TermsAt(double[] state) => Elements.SelectMany(element =>
        element.Slopes.Select(term => (term.Output, term.Coefficient * state[element.Place]))
            .Concat(element.TermsAt(state[element.Place]).Select(term => (term.Output, term.Coefficient))));

    private void ListRows()
    {
        var entries =
            from element in Elements
            from column in element.Table.Select((terms, level) => (terms, value: element.Axis.Lower + level))
                .Append((terms: element.Slopes, value: double.NaN))
            from term in column.terms
            where term.Output > 0
            select (term.Output, Entry: new RowEntry(element, column.value, term.Coefficient));
        var rows = entries.ToLookup(entry => entry.Output, entry => entry.Entry);
        Rows = [.. Enumerable.Range(0, _constants.Length).Select(output => rows[output].ToArray())];
    }

    private double[] Read(Candidate scored)
    {
        var outputs = new double[_constants.Length];
        _penalty.Read(scored.Result.Value, scored.Result.Comparisons, outputs);
        return outputs;
    }
}
