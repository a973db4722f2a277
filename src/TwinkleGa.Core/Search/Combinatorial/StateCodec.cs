using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>A state is the form in which moves see a point: an order or a subset as its coordinates, and all else as its genes.</summary>
internal sealed class StateCodec(SearchSpace space)
{
    private readonly Block[] _keyed = Find(space, domain => domain.Moves != MoveFamily.Elementwise);
    private readonly Block[] _scaled = Find(space, domain => domain is { Moves: MoveFamily.Elementwise, DecodesToItself: false });
    private readonly Block[] _limited = Find(space, domain => domain.Moves is MoveFamily.LimitedFlags or MoveFamily.CountedFlags);
    private readonly double[] _point = new double[space.Width];

    public void FromGenes(ReadOnlySpan<double> genes, Span<double> state)
    {
        genes.CopyTo(state);
        foreach (var (domain, offset) in _keyed)
        {
            domain.Decode(genes[offset..], state[offset..]);
        }
    }

    [MethodImpl(Jit.Hot)]
    public void ToGenes(ReadOnlySpan<double> state, Span<double> genes)
    {
        state.CopyTo(genes);
        foreach (var (domain, offset) in _keyed)
        {
            domain.Encode(state[offset..], genes[offset..]);
        }
    }

    /// <summary>The span lasts until the next call.</summary>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<double> ToPoint(double[] state)
    {
        if (_scaled.Length == 0)
        {
            return state;
        }

        state.CopyTo(_point, 0);
        foreach (var (domain, offset) in _scaled)
        {
            domain.Decode(state.AsSpan(offset), _point.AsSpan(offset));
        }

        return _point;
    }

    /// <summary>A move can only go wrong by giving a subset too many items or too few.</summary>
    [MethodImpl(Jit.Hot)]
    public bool IsValid(double[] state)
    {
        foreach (var (domain, offset) in _limited)
        {
            if (!domain.Allows(state.AsSpan(offset, domain.Genes.Length)))
            {
                return false;
            }
        }

        return true;
    }

    private static Block[] Find(SearchSpace space, Func<Domain, bool> test) =>
    [
        .. space.Variables.Select((variable, index) => new Block(variable.Domain, space.Offset(index))).Where(block => test(block.Domain)),
    ];

    private readonly record struct Block(Domain Domain, int Offset);
}
