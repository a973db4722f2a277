using TwinkleGa.Core.Search.Auto.Local;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>Shares the evaluations between the phases. Each pays for its batches, and the one that has paid least goes next.</summary>
internal static class Schedule
{
    public static IEnumerable<Batch> Run(Arena arena, Candidate[] guesses)
    {
        var variables = arena.Free.Length;
        var headStart = 30 * variables;

        // No phase ever ends. The local search goes first and alone, since it ends most smooth problems. Breeding pays off last.
        Phase[] phases = [.. new Phase[]
        {
            new(AutoParts.Descent, new Hopping(arena).Run(guesses), share: arena.IsFit ? 30 : 1),
            new(AutoParts.Scanning, new Scanning(arena).Run(), share: 0.8) { Paid = headStart },
            new(AutoParts.Sampling, new Sampling(arena).Run(), share: 3) { Paid = headStart },
            new(AutoParts.Breeding, new Breeding(arena).Run(), share: 1) { Paid = 200 * variables },
        }.Where(phase => arena.Uses(phase.Part))];

        while (true)
        {
            var next = phases[0];
            foreach (var phase in phases)
            {
                next = phase.Paid < next.Paid ? phase : next;
            }

            next.Batches.MoveNext();
            var before = arena.Progress.Scored;
            yield return next.Batches.Current;

            // A phase pays less the more recently, in its own life, it made a gain.
            var spent = arena.Progress.Scored - before;
            (next.Spent, next.Idle) = (next.Spent + spent, arena.Progress.LastGain > before ? 0 : next.Idle + spent);
            var price = arena.Uses(AutoParts.Rewards) ? 0.1 + next.Idle / (next.Spent + 10 * variables) : 1;
            next.Paid += spent * price / next.Share;
        }
    }

    private sealed class Phase(AutoParts part, IEnumerable<Batch> batches, double share)
    {
        public AutoParts Part => part;

        public IEnumerator<Batch> Batches { get; } = batches.GetEnumerator();

        public double Share => share;

        public double Paid { get; set; }

        public double Spent { get; set; }

        public double Idle { get; set; }
    }
}
