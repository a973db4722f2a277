using TwinkleGa.Core.Search.Continuous.Local;

namespace TwinkleGa.Core.Search.Continuous.Fits;

/// <summary>Starts for a fit: the best of many, with nonlinear parameters from the data and linear ones solved for.</summary>
internal sealed class FitStarts(SearchContext context, FitContext fit) : IStarts
{
    // Tuned on the Models set and the NIST suite. Few draws give varied starts, and many find a narrow valley.
    private const int FewestDraws = 2;
    private const int MostDraws = 128;
    private const int DrawsPerHop = 4;

    private readonly LinearityTest _linearity = new(context, fit);
    private readonly VariableProjection _projection = new(context, fit);
    private readonly ParameterDraws _draws = new(context, fit.Data);
    private readonly Candidate[] _trial = context.NewCandidates(1);
    private readonly Candidate[] _withResiduals = context.NewCandidates(1);
    private double _testedCost = double.PositiveInfinity;
    private int _hops;

    private bool HasLinearParameters => fit.IsLinear.Contains(true);

    public IEnumerable<Batch> Improve(Candidate point)
    {
        if (point.Cost < _testedCost / 2)
        {
            _testedCost = point.Cost;
            foreach (var batch in _linearity.At(point))
            {
                yield return batch;
            }
        }

        if (HasLinearParameters)
        {
            _trial[0].CopyFrom(point);
            foreach (var batch in _projection.Solve(_trial[0]).Append(_trial))
            {
                yield return batch;
            }

            point.CopyFrom(Candidate.BestOf([point, _trial[0]]));
        }
    }

    public IEnumerable<Batch> Hop(Candidate parent, bool isRestart, Candidate start)
    {
        _hops++;
        _withResiduals[0].CopyFrom(parent);
        _withResiduals[0].Residuals = fit.Buffers(1)[0];
        yield return _withResiduals;

        _draws.Aim(_withResiduals[0].Residuals!);
        var nonlinear = Array.FindAll(context.Free, gene => !fit.IsLinear[gene]);
        var most = Math.Min(MostDraws, FewestDraws + DrawsPerHop * _hops);
        var count = nonlinear.Length == 0 ? 1 : (int)(FewestDraws * Math.Pow((double)most / FewestDraws, context.Random.NextUniform()));
        var dimension = isRestart ? nonlinear.Length : context.DrawDimension(nonlinear.Length);
        var trial = _trial[0];
        for (var draw = 0; draw < count; draw++)
        {
            parent.Genes.CopyTo(trial.Genes, 0);
            context.Shuffle(nonlinear, dimension);
            Array.ForEach(nonlinear[..dimension], gene => _draws.Redraw(trial, gene));
            foreach (var batch in HasLinearParameters ? _projection.Solve(trial) : [_trial])
            {
                yield return batch;
            }

            if (draw == 0 || trial.Beats(start))
            {
                start.CopyFrom(trial);
            }
        }

        if (HasLinearParameters)
        {
            yield return new[] { start };
        }

        // Where a term of the model has died out its factor looks idle, so the test is repeated elsewhere, ever more rarely.
        foreach (var batch in int.IsPow2(_hops) && !start.Failed ? _linearity.At(start) : [])
        {
            yield return batch;
        }
    }
}
