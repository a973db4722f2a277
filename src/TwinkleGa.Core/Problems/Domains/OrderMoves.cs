namespace TwinkleGa.Core.Problems.Domains;

/// <summary>The three elementary changes to a sequence, each between two of its places.</summary>
internal static class OrderMoves
{
    public static void Swap(Span<double> order, int first, int second) => (order[first], order[second]) = (order[second], order[first]);

    /// <summary>Reverses the stretch between the places, both included. On a tour this is the 2-opt move.</summary>
    public static void Reverse(Span<double> order, int first, int second) =>
        order[Math.Min(first, second)..(Math.Max(first, second) + 1)].Reverse();

    /// <summary>Takes one element out, and puts it back at another place.</summary>
    public static void Insert(Span<double> order, int from, int to)
    {
        var element = order[from];
        if (from < to)
        {
            order[(from + 1)..(to + 1)].CopyTo(order[from..]);
        }
        else
        {
            order[to..from].CopyTo(order[(to + 1)..]);
        }

        order[to] = element;
    }
}
