using TwinkleGa.Core.Operators;
using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Genetic;

/// <summary>Ladkany and Trabia's genetic algorithm. This one loop serves all six of their variants.</summary>
internal sealed class GeneticSearch : ISearch, IDisposable
{
    private readonly SearchSpace _space;
    private readonly double _sign;
    private readonly GeneticSettings _settings;
    private readonly RandomSource _random;
    private readonly TruncationSelection _selection;
    private readonly RandomSubset _crossing;
    private readonly Mutation _mutation;
    private readonly double[] _fitness;
    private readonly int[] _changedRows;
    private readonly PriorityQueue<Immigrant, double> _immigrants = new();
    private readonly SeveralGoalsFitness? _severalGoals;
    private bool _isScored;

    public GeneticSearch(SearchSetup setup, GeneticSettings settings)
    {
        var size = settings.PopulationSize;
        if (setup.Guesses.Count > size)
        {
            throw Fault.Argument("TooManyGuesses",
                $"-InitialGuess has {setup.Guesses.Count} points, but the population holds {size}; give fewer, or raise -PopulationSize.");
        }

        _space = setup.Problem.Space;
        _sign = setup.Problem.Sign;
        _random = setup.Random;
        _settings = settings;
        _fitness = new double[size];
        _changedRows = new int[size];
        _selection = new TruncationSelection(size);
        _mutation = new Mutation(_space, size, _settings.MutationRate);
        _crossing = new RandomSubset(_space.Width);
        _crossing.Fill();
        Population = new Population(_space, size);
        Population.Scatter(_random, setup.Guesses);
        _severalGoals = setup.Problem.HasSeveralGoals ? new(setup.Problem.Goals, Population, settings.ParentCount) : null;
    }

    public Population Population { get; }

    public bool HasConverged => false;

    [MethodImpl(Jit.Hot)]
    public Proposal Ask()
    {
        if (_isScored)
        {
            AdmitImmigrants();
            _severalGoals?.Write(_fitness);
            var rows = _selection.Select(_fitness, _settings.ParentCount);
            Breed(parents: rows[.._settings.ParentCount], vacancies: rows[_settings.ParentCount..]);
            _mutation.Apply(Population, _random);
        }

        var changed = 0;
        for (var row = 0; row < _changedRows.Length; row++)
        {
            _changedRows[changed] = row;
            changed += Population.IsScored(row) ? 0 : 1;
        }

        return new Proposal(Population.Genes, _changedRows.AsMemory(0, changed));
    }

    [MethodImpl(Jit.Hot)]
    public void Tell(int row, Trial trial)
    {
        Population.Record(row, trial.Value, trial.Feasible);
        _fitness[row] = Penalize(trial);
        _severalGoals?.Record(row, trial);
    }

    public bool EndBatch()
    {
        _isScored = true;
        return true;
    }

    /// <summary>The best of these join the population before its next selection.</summary>
    public void Observe(ReadOnlySpan<double> genes, Trial trial)
    {
        if (_severalGoals is not null)
        {
            _severalGoals.Observe(genes, trial);
            return;
        }

        _immigrants.Enqueue(new Immigrant(genes.ToArray(), trial.Value, trial.Feasible), -Penalize(trial));
        if (_immigrants.Count > _settings.ParentCount)
        {
            _immigrants.Dequeue();
        }
    }

    public void Dispose() => SpareBuffer.Leave(Population.Genes);

    /// <summary>Equation 24. Only a failure may be infinite, so that it ranks behind any violation.</summary>
    [MethodImpl(Jit.Inlined)]
    private double Penalize(Trial trial)
    {
        var penalized = _sign * trial.Value + _settings.PenaltyFactor * trial.SquaredViolations;
        if (double.IsFinite(penalized))
        {
            return penalized;
        }

        return trial.Failed ? double.PositiveInfinity : double.MaxValue;
    }

    private void AdmitImmigrants()
    {
        while (_immigrants.TryDequeue(out var immigrant, out var negatedFitness))
        {
            var worst = Array.IndexOf(_fitness, _fitness.Max());
            if (-negatedFitness < _fitness[worst])
            {
                immigrant.Genes.CopyTo(Population.Row(worst));
                Population.Record(worst, immigrant.Value, immigrant.Feasible);
                _fitness[worst] = -negatedFitness;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Breed(ReadOnlySpan<int> parents, ReadOnlySpan<int> vacancies)
    {
        for (var filled = 0; filled < vacancies.Length;)
        {
            var first = _random.NextIndex(parents.Length);
            var second = _random.NextOtherIndex(parents.Length, first);
            var weight = ArithmeticCrossover.DrawWeight(_settings.Crossover, _random);
            if (_settings.Twinkling)
            {
                Twinkling.ChooseGenes(_crossing, _settings.TwinklingDimension, _random);
            }

            var kept = _settings.ChoiceOperator ? ChoiceOperator.Choose(_random) : Children.Both;
            if (kept == Children.Second)
            {
                (first, second) = (second, first);
            }

            var child = Vacate(vacancies[filled++]);
            var sibling = kept == Children.Both && filled < vacancies.Length ? Vacate(vacancies[filled++]) : [];
            var parent = Population.Row(parents[first]);
            var mate = Population.Row(parents[second]);
            ArithmeticCrossover.MakeChildren(_space, weight, _crossing, parent, mate, child, sibling);
        }
    }

    [MethodImpl(Jit.Inlined)]
    private Span<double> Vacate(int row)
    {
        Population.MarkChanged(row);
        return Population.Row(row);
    }

    private sealed record Immigrant(double[] Genes, double Value, bool Feasible);
}
