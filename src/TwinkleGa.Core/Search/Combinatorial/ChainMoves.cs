using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Combinatorial.Moves;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>Ejection chains as moves for the objective to score, for problems of which only some outputs are linear.</summary>
/// <param name="outputs">Those of the state that moves start from. Their owner keeps them up to date.</param>
internal sealed class ChainMoves(LinearModel model, AdaptivePenalty penalty, double[] outputs)
    : ValueMoves(model.Elements.MaxBy(element => element.Moves.Group.Count)!.Moves.Group, 0)
{
    private readonly EjectionChain _chain = new(model, penalty, outputs);

    [MethodImpl(Jit.Hot)]
    public override bool TryDraw(RandomSource random, double[] state, Move move)
    {
        var output = random.NextIndex(outputs.Length);
        var isBroken = model.Rows[output].Length > 0 && penalty.Penalty(output, outputs[output]) > 0;
        var isMended = _chain.Build(random, state, threshold: 0, isBroken ? output : 0) <= 0 || _chain.FindWorsened() == 0;
        foreach (var place in isMended ? _chain.Places : [])
        {
            move.AddPlace(place, state[place]);
        }

        _chain.Undo();
        for (var index = 0; index < move.PlaceCount; index++)
        {
            var element = model.ElementAt(move.Places[index]);
            move.AddFeatures(element.FeatureAt(move.NewValues[index]), element.FeatureAt(state[element.Place]));
        }

        return move.PlaceCount > 0;
    }
}
