using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>
/// The step that minimizes the quadratic model within the bounds and the linearized constraints. MathNet has no quadratic
/// programming, so this is a dual active-set method after Goldfarb and Idnani: it takes in the most broken limit, one at a
/// time. A constraint's multiplier has a ceiling, so limits that contradict each other give a compromise instead of no step.
/// </summary>
internal sealed class QuadraticProgram(SearchContext context, int[] genes, ICurvature curvature)
{
    /// <summary>The most limits taken in for one step, which keeps it far below a second.</summary>
    public const int MostLimits = 128;

    private readonly List<Limit> _limits = [];
    private readonly List<Limit> _active = [];
    private readonly List<Limit> _pool = [];
    private readonly double[] _free = new double[genes.Length];
    private double[] _lengths = [];

    public double[] Direction { get; } = new double[genes.Length];

    /// <summary>One for each comparison.</summary>
    public double[] Multipliers { get; private set; } = [];

    public bool IsCompromise => _limits.Exists(limit => limit.Multiplier > 0.99 * limit.Ceiling);

    /// <summary>The gradient of the Lagrangian.</summary>
    public double[] Gradient { get; } = new double[genes.Length];

    /// <summary>The same with the bounds' share in it: minus the model's curvature times the direction.</summary>
    public double[] Pull { get; } = new double[genes.Length];

    /// <param name="gaps">How far each comparison is from where the step should put it.</param>
    public void Solve(Candidate point, FiniteDifferences slopes, double[] gaps)
    {
        if (Multipliers.Length != gaps.Length)
        {
            (Multipliers, _lengths) = (new double[gaps.Length], new double[gaps.Length]);
        }

        for (var row = 0; row < gaps.Length; row++)
        {
            _lengths[row] = Math.Sqrt(Algebra.Dot(slopes.Gaps[row], slopes.Gaps[row]));
        }

        slopes.Cost.CopyTo(_free, 0);
        curvature.Solve(_free);
        Algebra.Scale(_free, -1);
        _free.CopyTo(Direction, 0);
        _limits.Clear();
        _active.Clear();
        var reach = Math.Sqrt(Math.Abs(Algebra.Dot(_free, slopes.Cost)));
        for (var turn = 0; turn < Math.Min(3 * genes.Length + 10, MostLimits) && MostBroken(point, slopes, gaps) is { } limit; turn++)
        {
            reach = Math.Max(reach, limit.Row >= 0 ? Math.Abs(limit.Gap) : 0);
            limit.Ceiling = limit.Row >= 0 ? 1e3 * reach : double.PositiveInfinity;
            _active.Add(limit);
            Settle();
        }

        // Once more, to remove the error of the last solution.
        Settle();

        Array.Clear(Multipliers);
        slopes.Cost.CopyTo(Pull, 0);
        foreach (var limit in _limits)
        {
            Algebra.AddScaled(Pull, limit.Multiplier, limit.Normal);
            if (limit.Row >= 0)
            {
                Multipliers[limit.Row] += limit.Multiplier * limit.Scale;
            }
            else if (limit.Multiplier > 0)
            {
                Direction[~limit.Row] = -limit.Gap / limit.Scale;
            }
        }

        Lagrangian(slopes, Gradient);
    }

    public void Lagrangian(FiniteDifferences slopes, double[] gradient)
    {
        slopes.Cost.CopyTo(gradient, 0);
        for (var row = 0; row < Math.Min(Multipliers.Length, slopes.Gaps.Length); row++)
        {
            Algebra.AddScaled(gradient, Multipliers[row], slopes.Gaps[row]);
        }
    }

    private void Settle()
    {
        while (_active.Count > 0 && !Balance())
        {
        }

        _free.CopyTo(Direction, 0);
        _limits.ForEach(limit => Algebra.AddScaled(Direction, -limit.Multiplier, limit.Response));
    }

    /// <summary>A comparison is row 0 and up, and a bound is ~index. An equality is two limits, one for each side.</summary>
    private Limit? MostBroken(Candidate point, FiniteDifferences slopes, double[] gaps)
    {
        var (worst, worstRow, worstSide, worstGap) = (1e-15, 0, 0, 0.0);
        void Consider(int row, int side, double gap, double distance)
        {
            if (distance > worst && Find(row, side) is not { Multiplier: > 0 })
            {
                (worst, worstRow, worstSide, worstGap) = (distance, row, side, gap);
            }
        }

        for (var row = 0; row < gaps.Length; row++)
        {
            var after = gaps[row] + Algebra.Dot(slopes.Gaps[row], Direction);
            var side = after < 0 && point.Result.Comparisons[row].Relation == Relation.Equal ? -1 : 1;
            Consider(row, side, side * gaps[row], _lengths[row] > 0 && double.IsFinite(after) ? side * after / _lengths[row] : 0);
        }

        for (var index = 0; index < genes.Length && genes.Length <= MostLimits; index++)
        {
            var (axis, side) = (context.Axes[genes[index]], Direction[index] < 0 ? -1 : 1);
            var gap = side * (point.Genes[genes[index]] - (side < 0 ? axis.Lower : axis.Upper)) / context.Range[genes[index]];
            Consider(~index, side, gap, gap + side * Direction[index]);
        }

        var limit = worstSide == 0 ? null : Find(worstRow, worstSide) ?? Take(slopes, worstRow, worstSide, worstGap);
        return limit is not null && double.IsFinite(limit.Scale) && !_active.Contains(limit) ? limit : null;
    }

    private Limit? Find(int row, int side)
    {
        foreach (var limit in _limits)
        {
            if (limit.Row == row && limit.Side == side)
            {
                return limit;
            }
        }

        return null;
    }

    private Limit Take(FiniteDifferences slopes, int row, int side, double gap)
    {
        if (_pool.Count == _limits.Count)
        {
            _pool.Add(new Limit(_pool.Count, genes.Length));
        }

        var limit = _pool[_limits.Count];
        for (var index = 0; index < genes.Length; index++)
        {
            limit.Response[index] = limit.Normal[index] = row >= 0 ? slopes.Gaps[row][index] : index == ~row ? 1 : 0;
        }

        curvature.Solve(limit.Response);
        (limit.Row, limit.Side, limit.Multiplier) = (row, side, 0);
        limit.Scale = side / Math.Sqrt(Algebra.Dot(limit.Normal, limit.Response));
        if (double.IsFinite(limit.Scale))
        {
            Algebra.Scale(limit.Normal, limit.Scale);
            Algebra.Scale(limit.Response, limit.Scale);
            limit.Gap = gap * Math.Abs(limit.Scale);
            limit.Excess = limit.Gap + Algebra.Dot(limit.Normal, _free);
            _limits.Add(limit);
            foreach (var other in _limits)
            {
                limit.Coupling[other.Slot] = other.Coupling[limit.Slot] = Algebra.Dot(limit.Normal, other.Response);
            }
        }

        return limit;
    }

    /// <summary>Moves the active multipliers toward meeting their limits exactly. Returns false if one hit 0 or its ceiling first, and left.</summary>
    private bool Balance()
    {
        var order = _active.Count;
        var (matrix, change) = (new double[order * order], new double[order]);
        for (var column = 0; column < order; column++)
        {
            var limit = _active[column];
            for (var row = column; row < order; row++)
            {
                matrix[column * order + row] = limit.Coupling[_active[row].Slot] + (row == column ? 1e-12 : 0);
            }

            change[column] = limit.Excess;
            foreach (var other in _limits)
            {
                change[column] -= limit.Coupling[other.Slot] * other.Multiplier;
            }
        }

        if (!Algebra.TryFactor(matrix, order))
        {
            _active.RemoveAt(order - 1);
            return true;
        }

        Algebra.Solve(matrix, change);
        var (share, blocker) = (1.0, -1);
        for (var index = 0; index < order; index++)
        {
            var room = ((change[index] < 0 ? 0 : _active[index].Ceiling) - _active[index].Multiplier) / change[index];
            (share, blocker) = room < share ? (Math.Max(room, 0), index) : (share, blocker);
        }

        for (var index = 0; index < order; index++)
        {
            _active[index].Multiplier = index == blocker && change[index] < 0 ? 0 : _active[index].Multiplier + share * change[index];
        }

        if (blocker >= 0)
        {
            _active.RemoveAt(blocker);
        }

        return blocker < 0;
    }

    /// <summary>Gap + Normal · direction ≤ 0, scaled so that Normal · Response = 1.</summary>
    private sealed class Limit(int slot, int length)
    {
        public int Slot => slot;

        public double[] Normal { get; } = new double[length];

        public double[] Response { get; } = new double[length];

        public double[] Coupling { get; } = new double[MostLimits];

        public int Row { get; set; }

        public int Side { get; set; }

        public double Scale { get; set; }

        public double Gap { get; set; }

        public double Excess { get; set; }

        public double Ceiling { get; set; }

        public double Multiplier { get; set; }
    }
}
