using System.Diagnostics.CodeAnalysis;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Combinatorial.Moves;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>Draws the moves that are worth an evaluation, and learns from what they did.</summary>
internal sealed class MoveProposer
{
    /// <summary>More draws still help tours, but cost the search's own time.</summary>
    private const int MostDraws = 24;

    /// <summary>With more outputs, the model predicts only the cost and the sum of the penalties, since each costs time.</summary>
    private const int MostModelledOutputs = 34;

    private readonly RandomSource _random;
    private readonly AdaptivePenalty _penalty;
    private readonly long _featureCount;
    private readonly ElementGroup[] _groups;
    private MoveSelector _selector;
    private LinearModel? _linear;

    /// <summary>The constraints whose effects have to be learned, since they are not known to be linear.</summary>
    private int[] _learned;
    private double[] _effects;
    private EffectModel _model;

    public MoveProposer(SearchSetup setup, AdaptivePenalty penalty)
    {
        var catalog = new MoveCatalog(setup.Problem.Space);
        _random = setup.Random;
        _penalty = penalty;
        _featureCount = catalog.FeatureCount;
        Neighbourhoods = catalog.Neighbourhoods;
        _selector = new MoveSelector(Neighbourhoods);
        _groups = [.. catalog.Neighbourhoods.Select(neighbourhood => neighbourhood.Group).Distinct()];
        Use(null);
    }

    public List<Neighbourhood> Neighbourhoods { get; }

    private bool SumsPenalties => _learned.Length >= _effects.Length;

    /// <summary>Takes the linear constraints from their model, and learns the other outputs afresh.</summary>
    [MemberNotNull(nameof(_learned), nameof(_effects), nameof(_model))]
    public void Use(LinearModel? linear)
    {
        _linear = linear;
        _learned = [.. Enumerable.Range(1, _penalty.OutputCount - 1).Where(output => linear?.Rows[output] is null or [])];
        _effects = new double[_learned.Length < MostModelledOutputs ? 1 + _learned.Length : 2];

        // Averages mislead the walk on orders and flags.
        var assigns = Neighbourhoods.Exists(moves => moves is ValueMoves { Group.Levels: > 2 });
        _model = new EffectModel(_featureCount, _effects.Length, hasSteadyFilter: assigns);
    }

    /// <summary>For moves that prove useful during the run. Which moves pay is then learned afresh.</summary>
    public void Add(IEnumerable<Neighbourhood> neighbourhoods)
    {
        Neighbourhoods.AddRange([.. neighbourhoods]);
        _selector = new MoveSelector(Neighbourhoods);
    }

    /// <summary>Must be called when the walk has moved.</summary>
    [MethodImpl(Jit.Hot)]
    public void Follow(double[] state)
    {
        foreach (var group in _groups)
        {
            group.Follow(state);
        }
    }

    /// <summary>Draws a move. A screened source draws until the model expects one to be accepted, or its patience ends.</summary>
    [MethodImpl(Jit.Hot)]
    public bool TryDraw(double[] state, double[] outputs, Attempt attempt, bool mayScreen)
    {
        var source = _selector.Draw(_random, mayScreen);
        var move = attempt.Move;
        var learnedPenalty = LearnedPenalty(outputs);
        attempt.Source = source;
        for (var draw = 1; draw < 2 * MostDraws; draw++)
        {
            move.Clear();
            if (source.Neighbourhood.TryDraw(_random, state, move)
                && (!source.IsScreened || draw >= MostDraws || IsExpectedToPass(attempt, state, outputs, learnedPenalty)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A move that led to no evaluation counts against its source.</summary>
    public void Discard(Attempt attempt) => _selector.Record(attempt.Source!, 0);

    [MethodImpl(Jit.Hot)]
    public void Learn(Attempt attempt)
    {
        if (attempt.Source is null)
        {
            return;
        }

        _selector.Record(attempt.Source, -attempt.Rise);
        if (double.IsFinite(attempt.Rise))
        {
            _effects[0] = attempt.Outputs[0] - attempt.OriginOutputs[0];
            for (var effect = 1; effect < _effects.Length; effect++)
            {
                var output = _learned[effect - 1];
                _effects[effect] = SumsPenalties
                    ? LearnedPenalty(attempt.Outputs) - LearnedPenalty(attempt.OriginOutputs)
                    : attempt.Outputs[output] - attempt.OriginOutputs[output];
            }

            _model.Learn(attempt.Move, _effects);
        }
    }

    [MethodImpl(Jit.Inlined)]
    private double LearnedPenalty(double[] outputs)
    {
        var sum = 0.0;
        foreach (var output in _learned)
        {
            sum += _penalty.Penalty(output, outputs[output]);
        }

        return sum;
    }

    /// <summary>Penalties only add, so most moves are ruled out before all their outputs are predicted.</summary>
    [MethodImpl(Jit.Inlined)]
    private bool IsExpectedToPass(Attempt attempt, double[] state, double[] outputs, double learnedPenalty)
    {
        var move = attempt.Move;
        var rise = _model.Predict(move, 0) - learnedPenalty;
        rise += _linear is not null && attempt.Source!.Neighbourhood is ValueMoves ? _linear.PenaltyRise(move, state, outputs) : 0;
        for (var effect = 1; effect < _effects.Length && rise <= attempt.Threshold; effect++)
        {
            var output = _learned[effect - 1];
            rise += SumsPenalties
                ? Math.Max(0, learnedPenalty + _model.Predict(move, effect))
                : _penalty.Penalty(output, outputs[output] + _model.Predict(move, effect));
        }

        return rise <= attempt.Threshold;
    }
}
