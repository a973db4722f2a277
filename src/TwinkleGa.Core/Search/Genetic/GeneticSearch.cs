using System.Runtime.CompilerServices;
using TwinkleGa.Core.Operators;
using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Genetic;

/// <summary>Ladkany and Trabia's genetic algorithm. This one loop serves all six of their variants.</summary>
internal sealed class GeneticSearch : ISearch, IDisposable
{
    private readonly SearchSpace _space;
    private readonly double _sign;
    private readonly Variant _variant;
    private readonly GeneticSettings _settings;
    private readonly RandomSource _random;
    private readonly TruncationSelection _selection;
    private readonly RandomSubset _crossing;
    private readonly Mutation _mutation;
    private readonly double[] _fitness;
    private readonly int[] _changedRows;
    private bool _isScored;

    public GeneticSearch(ProblemDefinition problem, Variant variant, RandomSource random, IReadOnlyList<double[]> guesses)
    {
        (_space, _sign, _variant, _random) = (problem.Space, problem.Sign, variant, random);
        _settings = GeneticSettings.For(variant, problem);
        var size = _settings.PopulationSize;
        if (guesses.Count > size)
        {
            throw Fault.Argument("TooManyGuesses", $"-InitialGuess has {guesses.Count} points, but the population holds {size}; give fewer, or raise -PopulationSize.");
        }

        (_fitness, _changedRows) = (new double[size], new int[size]);
        _selection = new TruncationSelection(size);
        _mutation = new Mutation(_space, size, _settings.MutationRate);
        _crossing = new RandomSubset(_space.Width);
        _crossing.Fill();
        Population = new Population(_space, size);
        Population.Scatter(random, guesses);
    }

    public Population Population { get; }

    public bool HasConverged => false;

    [MethodImpl(Jit.Hot)]
    public Proposal Ask()
    {
        if (_isScored)
        {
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

        // Equation 24. Only a failure may be infinite, so that it ranks behind any violation.
        var penalized = _sign * trial.Value + _settings.PenaltyFactor * trial.SquaredViolations;
        _fitness[row] = double.IsFinite(penalized) ? penalized : trial.Failed ? double.PositiveInfinity : double.MaxValue;
    }

    public bool EndBatch() => _isScored = true;

    public void Dispose() => SpareBuffer.Leave(Population.Genes);

    [MethodImpl(Jit.Hot)]
    private void Breed(ReadOnlySpan<int> parents, ReadOnlySpan<int> vacancies)
    {
        for (var filled = 0; filled < vacancies.Length;)
        {
            var first = _random.NextIndex(parents.Length);
            var second = _random.NextOtherIndex(parents.Length, first);
            var weight = ArithmeticCrossover.DrawWeight(_variant.Crossover, _random);
            if (_variant.Twinkling)
            {
                Twinkling.ChooseGenes(_crossing, _variant.TwinklingDimension, _random);
            }

            var kept = _variant.ChoiceOperator ? ChoiceOperator.Choose(_random) : Children.Both;
            if (kept == Children.Second)
            {
                (first, second) = (second, first);
            }

            var child = Vacate(vacancies[filled++]);
            var sibling = kept == Children.Both && filled < vacancies.Length ? Vacate(vacancies[filled++]) : [];
            ArithmeticCrossover.MakeChildren(_space, weight, _crossing, Population.Row(parents[first]), Population.Row(parents[second]), child, sibling);
        }
    }

    [MethodImpl(Jit.Inlined)]
    private Span<double> Vacate(int row)
    {
        Population.MarkChanged(row);
        return Population.Row(row);
    }
}
