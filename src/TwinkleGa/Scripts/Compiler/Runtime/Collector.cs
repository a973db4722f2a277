namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>The outputs of some statements so far. One alone needs no array.</summary>
internal struct Collector<T>
{
    public T First;
    public T[]? Items;
    public int Count;
}

internal static class Collector
{
    private const int FirstCapacity = 8;

    [MethodImpl(Guard.Inline)]
    public static void Add<T>(ref Collector<T> outputs, T value)
    {
        if (outputs.Count == 0)
        {
            outputs.First = value;
        }
        else
        {
            var items = outputs.Items is { } roomy && outputs.Count < roomy.Length ? roomy : Grow(ref outputs);
            items[outputs.Count] = value;
        }

        outputs.Count++;
    }

    [MethodImpl(Guard.Inline)]
    public static Elements<T> ToElements<T>(Collector<T> outputs) =>
        new(outputs.Items ?? (outputs.Count == 0 ? [] : [outputs.First]), 0, outputs.Count);

    /// <summary>PowerShell makes nothing of no output, the value itself of one, and an array of more.</summary>
    [MethodImpl(Guard.Inline)]
    public static Any Collapse<T>(Collector<T> outputs) => outputs.Count switch
    {
        0 => Any.Nothing,
        1 => Any.Of(outputs.First),
        _ => AnyList.Wrap(ToElements(outputs), typeof(object[]), isWritable: true),
    };

    [MethodImpl(Jit.Hot)]
    private static T[] Grow<T>(ref Collector<T> outputs)
    {
        Guard.Require(outputs.Count < Elements.Longest);
        Array.Resize(ref outputs.Items, Math.Max(FirstCapacity, 2 * outputs.Count));
        outputs.Items[0] = outputs.First;
        return outputs.Items;
    }
}
