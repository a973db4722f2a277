using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>A second annealer, which walks on a complete linear model and needs no evaluation. Its finds are only predictions.</summary>
internal sealed class ModelWalk(LinearModel model, AdaptivePenalty penalty, RandomSource random, int width)
{
    // Tuned on the tuning kinds of the Plans suite. It tries far more moves than an annealer that pays for them, and can end colder.
    private const double ShareOfRates = 0.1;
    private const int WorkBetweenAdaptations = 512;

    private readonly CoolingSchedule _schedule = new();
    private readonly EjectionChain _chain = new(model, penalty, new double[penalty.OutputCount]);
    private readonly double[] _state = new double[width];

    /// <summary>The best feasible state since it started, with its predicted cost.</summary>
    public Candidate Best { get; } = new(width);

    public double BestCost { get; private set; } = double.PositiveInfinity;

    public void StartAt(double[] state)
    {
        state.CopyTo(_state, 0);
        model.Predict(_state, _chain.Outputs);
        BestCost = double.PositiveInfinity;
    }

    /// <summary>Returns whether <see cref="Best"/> has changed.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Advance(int work, double sweeps, double progress)
    {
        var before = BestCost;
        _schedule.Aim(sweeps, progress, ShareOfRates);
        for (var end = _chain.Work + work; _chain.Work < end;)
        {
            Step(DrawBroken());
            for (var next = _chain.Work + WorkBetweenAdaptations; _chain.Work < next;)
            {
                Step(0);
            }

            penalty.Adapt(_chain.Outputs, [], sweeps * _state.Length * work / WorkBetweenAdaptations, laxity: 1 - progress);
        }

        return BestCost < before;
    }

    [MethodImpl(Jit.Inlined)]
    private void Step(int broken)
    {
        var threshold = _schedule.DrawThreshold(random);
        var rise = _chain.Build(random, _state, threshold, broken);
        if (rise > LinearModel.Precision * Math.Abs(_chain.Outputs[0]) && double.IsFinite(rise))
        {
            _schedule.Record(rise);
        }

        if (rise > threshold)
        {
            _chain.Undo();
        }
        else if (_chain.Outputs[0] < BestCost && DrawBroken() == 0)
        {
            BestCost = _chain.Outputs[0];
            _state.CopyTo(Best.Genes, 0);
        }
    }

    /// <summary>A constraint that is broken; 0 if there is none.</summary>
    [MethodImpl(Jit.Hot)]
    private int DrawBroken()
    {
        var output = 1 + random.NextIndex(_chain.Outputs.Length - 1);
        for (var unread = _chain.Outputs.Length - 1; unread > 0; unread--)
        {
            output = output + 1 < _chain.Outputs.Length ? output + 1 : 1;
            if (penalty.Penalty(output, _chain.Outputs[output]) > 0)
            {
                return output;
            }
        }

        return 0;
    }
}
