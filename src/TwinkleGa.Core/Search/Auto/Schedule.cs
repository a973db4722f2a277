using TwinkleGa.Core.Search.Auto.Local;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>Shares the evaluations between the phases. Each pays for its batches, and the one that has paid least goes next.</summary>
internal static class Schedule
{
    public static IEnumerable<Batch> Run(Arena arena)
    {
        var variables = arena.Free.Length;
        var headStart = 10.0 * variables;
        Phase[] phases = [.. new Phase[]
        {
            new(AutoParts.Descent, new Hopping(arena).Run(), 1),
            new(AutoParts.Scanning, new Scanning(arena).Run(), 0.5) { Paid = headStart },
            new(AutoParts.Sampling, new Sampling(arena).Run(), 2) { Paid = headStart },
            new(AutoParts.Breeding, new Breeding(arena).Run(), 1) { Paid = headStart },
        }.Where(phase => arena.Uses(phase.Part))];

        var leader = phases[0];
        while (true)
        {
            var next = phases[0];
            foreach (var phase in phases)
            {
                next = phase.Paid < next.Paid ? phase : next;
            }

            if (!next.Batches.MoveNext())
            {
                next.Paid = double.PositiveInfinity;
                continue;
            }

            var before = arena.Progress.Scored;
            yield return next.Batches.Current;

            // The phase that made the latest gain pays less, for as long as another gain may be near.
            var spent = arena.Progress.Scored - before;
            (leader, next.Idle) = arena.Progress.LastGain > before ? (next, 0) : (leader, next.Idle + spent);
            var isHot = next == leader && next.Idle <= 20 * (variables + 2) && arena.Uses(AutoParts.Rewards);
            next.Paid += spent / next.Share * (isHot ? 0.1 : 1);
        }
    }

    private sealed class Phase(AutoParts part, IEnumerable<Batch> batches, double share)
    {
        public AutoParts Part => part;

        public IEnumerator<Batch> Batches { get; } = batches.GetEnumerator();

        public double Share => share;

        public double Paid { get; set; }

        public long Idle { get; set; }
    }
}
