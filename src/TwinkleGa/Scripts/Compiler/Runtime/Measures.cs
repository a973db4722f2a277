namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>The switches of Measure-Object.</summary>
[Flags]
internal enum Measured
{
    Sum = 1,
    Average = 2,
    Maximum = 4,
    Minimum = 8,
    StandardDeviation = 16,
    AllStats = Sum | Average | Maximum | Minimum | StandardDeviation,
}

/// <summary>What Measure-Object has seen so far. Each step rounds as the cmdlet's does.</summary>
internal struct Measures
{
    private static readonly object[] Fields = ["Sum", "Count", "Maximum", "Minimum", "Average", "StandardDeviation"];

    public int Count;
    private double _sum;
    private double _variance;
    private double _maximum;
    private double _minimum;

    [MethodImpl(Guard.Inline)]
    public static void Add(ref Measures seen, Measured wanted, double value)
    {
        seen.Count = checked(seen.Count + 1);
        if ((wanted & Measured.StandardDeviation) != 0 && seen.Count > 1)
        {
            var deviation = value - seen._sum / (seen.Count - 1);
            seen._variance *= (seen.Count - 2.0) / (seen.Count - 1);
            seen._variance += deviation * deviation / seen.Count;
        }

        seen._sum += value;
        if ((wanted & Measured.Maximum) != 0 && (seen.Count == 1 || value.CompareTo(seen._maximum) > 0))
        {
            seen._maximum = value;
        }

        if ((wanted & Measured.Minimum) != 0 && (seen.Count == 1 || value.CompareTo(seen._minimum) < 0))
        {
            seen._minimum = value;
        }
    }

    [MethodImpl(Jit.Hot)]
    public static Any Result(Measures seen, Measured wanted)
    {
        var ofAny = seen.Count > 0 ? wanted : 0;
        return OwnTable.New(TableKind.Partial, Fields,
        [
            Field(wanted & Measured.Sum, seen._sum),
            Any.Of(seen.Count),
            Field(ofAny & Measured.Maximum, seen._maximum),
            Field(ofAny & Measured.Minimum, seen._minimum),
            Field(ofAny & Measured.Average, seen._sum / seen.Count),
            Field(wanted & Measured.StandardDeviation, Math.Sqrt(seen._variance)),
        ]);
    }

    [MethodImpl(Guard.Inline)]
    private static Any Field(Measured wanted, double value) => wanted == 0 ? default : Any.Of(value);
}
