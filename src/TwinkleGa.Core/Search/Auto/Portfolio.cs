using TwinkleGa.Core.Search.Auto.Local;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>Shares the evaluations between the phases. Each pays for its batches, and the one that has paid least goes next.</summary>
internal static class Portfolio
{
    public static IEnumerable<Batch> Run(SearchContext context, Candidate[] guesses)
    {
        var variables = context.Free.Length;
        var headStart = 30 * variables;

        // No phase ever ends. The local search goes first and alone, since it ends most smooth problems. Shade pays off last.
        Phase[] phases = [.. new Phase[]
        {
            new(AutoParts.Sqp, new BasinHopping(context).Run(guesses), share: context.IsFit ? 30 : 1),
            new(AutoParts.CoordinateSearch, new CoordinateSearch(context).Run(), share: 0.8) { Paid = headStart },
            new(AutoParts.CmaEs, new CmaEs(context).Run(), share: 3) { Paid = headStart },
            new(AutoParts.Shade, new Shade(context).Run(), share: 1) { Paid = 200 * variables },
        }.Where(phase => context.Uses(phase.Part))];

        while (true)
        {
            var next = phases[0];
            foreach (var phase in phases)
            {
                next = phase.Paid < next.Paid ? phase : next;
            }

            next.Batches.MoveNext();
            var before = context.Progress.Scored;
            yield return next.Batches.Current;

            // A phase pays less the more recently, in its own life, it made a gain.
            var spent = context.Progress.Scored - before;
            (next.Spent, next.Idle) = (next.Spent + spent, context.Progress.LastGain > before ? 0 : next.Idle + spent);
            var price = context.Uses(AutoParts.Rewards) ? 0.1 + next.Idle / (next.Spent + 10 * variables) : 1;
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
