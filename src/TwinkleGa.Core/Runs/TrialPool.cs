using System.Runtime.CompilerServices;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Runs;

/// <summary>Turns a stretch of a proposal into trials, reusing the same ones for the whole run.</summary>
internal sealed class TrialPool(SearchSpace space)
{
    /// <summary>Enough to keep hundreds of workers busy, and few enough to stay in the processor's cache.</summary>
    public const int Capacity = 1024;

    private Trial[] _trials = [];
    private double[] _points = [];

    [MethodImpl(Jit.Hot)]
    public ReadOnlyMemory<Trial> Load(Proposal proposal, int start, int count)
    {
        var width = space.Width;
        if (_trials.Length < count)
        {
            _trials = [.. _trials, .. Enumerable.Range(0, count - _trials.Length).Select(_ => new Trial(width))];
            _points = space.GenesArePoints ? [] : new double[count * width];
        }

        var rows = proposal.Rows.Span.Slice(start, count);
        var trials = new ReadOnlySpan<Trial>(_trials, 0, count);
        for (var index = 0; index < trials.Length; index++)
        {
            if (space.GenesArePoints)
            {
                trials[index].Reset(proposal.Genes, rows[index] * width);
            }
            else
            {
                space.Decode(proposal.Genes.AsSpan(rows[index] * width, width), _points.AsSpan(index * width, width));
                trials[index].Reset(_points, index * width);
            }

            if (proposal.Residuals is { } residuals)
            {
                trials[index].Residuals = residuals[start + index];
            }
        }

        return _trials.AsMemory(0, count);
    }
}
