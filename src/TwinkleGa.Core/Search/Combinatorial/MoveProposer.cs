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
    private readonly EffectModel _model;
    private readonly ElementGroup[] _groups;
    private readonly double[] _effects;
    private MoveSelector _selector;

    public MoveProposer(SearchSetup setup, AdaptivePenalty penalty)
    {
        var catalog = new MoveCatalog(setup.Problem.Space);
        _random = setup.Random;
        _penalty = penalty;
        Neighbourhoods = catalog.Neighbourhoods;
        _selector = new MoveSelector(Neighbourhoods);
        _effects = new double[penalty.OutputCount <= MostModelledOutputs ? penalty.OutputCount : 2];
        _model = new EffectModel(catalog.FeatureCount, _effects.Length);
        _groups = [.. catalog.Neighbourhoods.Select(neighbourhood => neighbourhood.Group).Distinct()];
    }

    public List<Neighbourhood> Neighbourhoods { get; }

    private bool SumsPenalties => _effects.Length < _penalty.OutputCount;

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
        var energy = _penalty.Energy(outputs);
        attempt.Source = source;
        for (var draw = 1; draw < 2 * MostDraws; draw++)
        {
            move.Clear();
            if (source.Neighbourhood.TryDraw(_random, state, move)
                && (!source.IsScreened || draw >= MostDraws || IsExpectedBelow(energy + attempt.Threshold, energy, outputs, move)))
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
            for (var output = 0; output < _effects.Length; output++)
            {
                _effects[output] = attempt.Outputs[output] - attempt.OriginOutputs[output];
            }

            if (SumsPenalties)
            {
                _effects[1] = attempt.Rise - _effects[0];
            }

            _model.Learn(attempt.Move, _effects);
        }
    }

    /// <summary>Penalties only add, so most moves are ruled out before all their outputs are predicted.</summary>
    [MethodImpl(Jit.Inlined)]
    private bool IsExpectedBelow(double highestEnergy, double present, double[] outputs, Move move)
    {
        var energy = outputs[0] + _model.Predict(move, 0);
        if (SumsPenalties)
        {
            return energy + Math.Max(0, present - outputs[0] + _model.Predict(move, 1)) <= highestEnergy;
        }

        for (var output = 1; output < outputs.Length && energy <= highestEnergy; output++)
        {
            energy += _penalty.Penalty(output, outputs[output] + _model.Predict(move, output));
        }

        return energy <= highestEnergy;
    }
}
