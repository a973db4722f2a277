using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Combinatorial.Moves;

/// <summary>All elements with one value take those of others. A count of the values in use shows no gain until the last has left.</summary>
internal sealed class Evacuation(ElementGroup group, RandomSource donors) : Neighbourhood(group)
{
    public override bool HasFeatures => false;

    public override bool TryDraw(RandomSource random, double[] state, Move move)
    {
        move.AddPlace(Group.Places[random.NextIndex(Group.Count)]);
        return state[move.Places[0]] != state[Group.Places[random.NextIndex(Group.Count)]];
    }

    public override void Apply(double[] state, Move move)
    {
        var value = state[move.Places[0]];
        var others = Array.FindAll(Group.Places, place => state[place] != value);
        foreach (var place in Array.FindAll(Group.Places, place => state[place] == value))
        {
            state[place] = state[others[donors.NextIndex(others.Length)]];
        }
    }
}
