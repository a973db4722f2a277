namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>Limited-memory BFGS (Nocedal 1980), with Powell's damping so that it stays positive definite under constraints.</summary>
internal sealed class Lbfgs(SearchContext context, int[] genes) : ICurvature
{
    private const double FirstStep = 0.15;

    private readonly int _memory = genes.Length <= 100 ? 20 + 2 * genes.Length : 12;
    private readonly List<Pair> _pairs = [];
    private readonly Stack<Pair> _unused = [];
    private readonly double[] _lastPoint = new double[genes.Length];
    private double _scale;

    public void Reset()
    {
        _pairs.ForEach(_unused.Push);
        _pairs.Clear();
    }

    public void Update(Candidate point, FiniteDifferences slopes, double[] gradient, QuadraticProgram last, double stride)
    {
        var pair = _unused.Count > 0 ? _unused.Pop() : new Pair(genes.Length);
        var (step, change) = (pair.Step, pair.Change);
        for (var index = 0; index < genes.Length; index++)
        {
            step[index] = (point.Genes[genes[index]] - _lastPoint[index]) / context.Range[genes[index]];
            change[index] = gradient[index] - last.Gradient[index];
            _lastPoint[index] = point.Genes[genes[index]];
        }

        var (seen, expected) = (Algebra.Dot(step, change), -stride * Algebra.Dot(step, last.Pull));
        if (seen < 0.2 * expected && (slopes.Gaps.Length > 0 || seen <= 0))
        {
            var trust = 0.8 * expected / (expected - seen);
            Algebra.Scale(change, trust);
            Algebra.AddScaled(change, -stride * (1 - trust), last.Pull);
            seen = Algebra.Dot(step, change);
        }

        var scale = seen / Algebra.Dot(change, change);
        if (stride > 0 && scale > 0 && double.IsFinite(scale))
        {
            pair.Curvature = seen;
            _scale = scale;
            _pairs.Add(pair);
        }
        else
        {
            _unused.Push(pair);
        }

        if (_pairs.Count > _memory)
        {
            _unused.Push(_pairs[0]);
            _pairs.RemoveAt(0);
        }

        if (_pairs.Count == 0)
        {
            var steepness = Math.Sqrt(Algebra.Dot(slopes.Cost, slopes.Cost));
            _scale = steepness > 0 ? FirstStep * Math.Sqrt(genes.Length) / steepness : 1;
        }
    }

    public void Solve(double[] vector)
    {
        Span<double> shares = stackalloc double[_pairs.Count];
        for (var index = _pairs.Count - 1; index >= 0; index--)
        {
            var pair = _pairs[index];
            shares[index] = Algebra.Dot(pair.Step, vector) / pair.Curvature;
            Algebra.AddScaled(vector, -shares[index], pair.Change);
        }

        Algebra.Scale(vector, _scale);
        for (var index = 0; index < _pairs.Count; index++)
        {
            var pair = _pairs[index];
            Algebra.AddScaled(vector, shares[index] - Algebra.Dot(pair.Change, vector) / pair.Curvature, pair.Step);
        }
    }

    private sealed class Pair(int length)
    {
        public double[] Step { get; } = new double[length];

        public double[] Change { get; } = new double[length];

        public double Curvature { get; set; }
    }
}
