using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Pareto;

internal enum VariationOperator
{
    Mutation,
    Crossover,
    Differential,
    TwinkledDifferential,
    Interpolation,
    Redrawing,
}

/// <summary>A point to try, and what made it.</summary>
/// <param name="Operator">Its arm among the operators; -1 for a point that none made.</param>
/// <param name="Site">The arm of the one site that was mutated, or -1.</param>
internal sealed record Offspring(double[] Genes, int Operator = -1, int Site = -1);

/// <summary>Makes children from a population, and learns which operators pay and which genes are worth mutating.</summary>
internal sealed class Variation
{
    // All tuned on the tuning part of the Goals suite. So much of the choice of an operator, or of a gene, ignores the rewards.
    private const double EvenOperatorShare = 0.4;
    private const double EvenSiteShare = 0.5;

    // A mutation draws a gene anew, or takes a normal step whose size is even on a log scale, from the whole range down.
    private const double RedrawShare = 0.3;
    private const double StepDecades = 2.5;
    private const double ExtraMutationShare = 0.03;

    // A difference is scaled by 1 or 1/2, which keeps to a lattice of local optima, or else by a random factor up to 1.
    private const double RoundFactorShare = 0.5;
    private const double LeastFactor = 0.2;

    // A mate is the nearest of up to this share of the members. A child on the line to it may lie so many lengths behind the parent.
    private const double NeighbourShare = 0.5;
    private const double Reach = 1.25;

    private const int FavouredDraws = 6;
    private const int MostFavoured = 16;

    private readonly Queue<int> _favouredGenes = [];
    private readonly SearchSpace _space;
    private readonly RandomSource _random;
    private readonly ElitePopulation _parents;
    private readonly VariationOperator[] _operators;
    private readonly MutationSite[] _sites;
    private readonly Bandit _operatorBandit;
    private readonly Bandit _siteBandit;

    public Variation(SearchSpace space, RandomSource random, ElitePopulation population, VariationOperator[] operators)
    {
        _space = space;
        _random = random;
        _parents = population;
        _sites = [.. Enumerable.Range(0, space.Variables.Count).SelectMany(ListSites)];
        var hasNumbers = Array.Exists(_sites, site => site.Items is null);
        _operators = Array.FindAll(operators, kind => hasNumbers || kind is VariationOperator.Mutation or VariationOperator.Crossover);
        _operatorBandit = new Bandit(_operators.Length, EvenOperatorShare);
        _siteBandit = new Bandit(Math.Max(1, _sites.Length), EvenSiteShare);
    }

    /// <summary>How many genes are free to vary.</summary>
    public int Dimension => _sites.Length;

    public Offspring Breed()
    {
        var arm = _operatorBandit.Draw(_random);
        var kind = _operators[arm];
        var place = _parents.DrawParent(_random);
        var parent = _parents.Members[place].Genes;
        double[] child = [.. parent];
        if (_sites.Length == 0)
        {
            return new(child);
        }

        if (_favouredGenes.TryDequeue(out var favoured))
        {
            child[favoured] = _space.Genes[favoured].Draw(_random.NextUniform());
            return new(child, Site: Array.FindIndex(_sites, site => site.Gene == favoured));
        }

        if (kind == VariationOperator.Redrawing)
        {
            Redraw(child);
        }
        else if (kind != VariationOperator.Mutation)
        {
            Recombine(kind, place, child);
        }

        if (child.AsSpan().SequenceEqual(parent))
        {
            var site = _siteBandit.Draw(_random);
            Mutate(_sites[site], child);
            return new(child, arm, site);
        }

        if (_random.NextUniform() < ExtraMutationShare)
        {
            Mutate(_sites[_random.NextIndex(_sites.Length)], child);
        }

        return new(child, arm);
    }

    /// <summary>Has a gene drawn anew in the next few children, so that its worth is known soon.</summary>
    public void FavourGene(int gene)
    {
        for (var draw = 0; draw < FavouredDraws && _favouredGenes.Count < MostFavoured; draw++)
        {
            _favouredGenes.Enqueue(gene);
        }
    }

    /// <summary>Moves a child that cannot be used as it is.</summary>
    public void Perturb(double[] genes)
    {
        if (_sites.Length > 0)
        {
            Mutate(_sites[_random.NextIndex(_sites.Length)], genes);
        }
    }

    public void Reward(Offspring child, double reward)
    {
        if (child.Operator >= 0)
        {
            _operatorBandit.Reward(child.Operator, reward);
        }

        if (child.Site >= 0)
        {
            _siteBandit.Reward(child.Site, reward);
        }
    }

    public void Update(double retention)
    {
        _operatorBandit.Update(retention);
        _siteBandit.Update(retention);
    }

    private IEnumerable<MutationSite> ListSites(int variable)
    {
        var domain = _space.Variables[variable].Domain;
        var offset = _space.Offset(variable);
        return Enumerable.Range(offset, domain.Genes.Length).Where(gene => _space.Genes[gene].Levels > 1)
            .Select(gene => domain.Ranges.Length == 0 ? new MutationSite(offset, domain) : new MutationSite(gene, null));
    }

    private void Recombine(VariationOperator kind, int place, double[] child)
    {
        // From any member to a close neighbour, evenly on a log scale.
        var draws = (int)Math.Pow(1 + NeighbourShare * _parents.Members.Length, _random.NextUniform());
        var matePlace = _parents.DrawNeighbour(_random, draws, place);
        var mate = _parents.Members[matePlace].Genes;
        var third = _parents.Members[_parents.DrawNeighbour(_random, draws, place, matePlace)].Genes;
        var parent = _parents.Members[place].Genes;
        var (origin, factor) = kind switch
        {
            VariationOperator.Crossover => (parent, 1),
            VariationOperator.Interpolation => (parent, (1 + Reach) * _random.NextUniform() - Reach),
            _ when _random.NextUniform() < RoundFactorShare => (third, 1.0 / (1 + _random.NextIndex(2))),
            _ => (third, LeastFactor + (1 - LeastFactor) * _random.NextUniform()),
        };

        // Twinkling: the share of the genes that change is even on a log scale.
        var isTwinkled = kind is VariationOperator.Crossover or VariationOperator.TwinkledDifferential;
        var share = isTwinkled ? Math.Pow(_sites.Length, -_random.NextUniform()) : 1;
        for (var index = 0; index < _sites.Length; index++)
        {
            var (gene, items) = _sites[index];
            if (items is null && (!isTwinkled || _random.NextUniform() < share))
            {
                var moved = kind == VariationOperator.Crossover ? mate[gene] : parent[gene] + factor * (mate[gene] - origin[gene]);
                child[gene] = _space.Genes[gene].Snap(moved);
            }
            else if (items is not null && kind == VariationOperator.Crossover && (index == 0 || _sites[index - 1].Gene != gene))
            {
                var length = items.Genes.Length;
                items.Recombine(_random, parent.AsSpan(gene, length), mate.AsSpan(gene, length), child.AsSpan(gene, length));
            }
        }
    }

    /// <summary>Draws some numbers anew: as often one or two as most. This is what finds a distant part of a front.</summary>
    private void Redraw(double[] genes)
    {
        for (var count = (int)Math.Pow(_sites.Length + 1, _random.NextUniform()); count >= 0; count--)
        {
            var (gene, items) = _sites[_random.NextIndex(_sites.Length)];
            if (items is null)
            {
                genes[gene] = _space.Genes[gene].Draw(_random.NextUniform());
            }
            else
            {
                items.Move(_random, genes.AsSpan(gene, items.Genes.Length));
            }
        }
    }

    private void Mutate(MutationSite site, double[] genes)
    {
        if (site.Items is { } items)
        {
            items.Move(_random, genes.AsSpan(site.Gene, items.Genes.Length));
            return;
        }

        var gene = _space.Genes[site.Gene];
        var old = genes[site.Gene];
        var step = (gene.Upper - gene.Lower) * Math.Pow(10, -StepDecades * _random.NextUniform()) * _random.NextNormal();
        var moved = _random.NextUniform() < RedrawShare ? gene.Draw(_random.NextUniform()) : gene.Snap(old + step);
        var isDiscrete = double.IsFinite(gene.Levels);
        moved = moved == old && isDiscrete ? gene.Shift(old, Math.Sign(step)) : moved;
        if (moved == old)
        {
            moved = isDiscrete ? gene.Shift(old, -Math.Sign(step)) : gene.Snap(old - step);
        }

        genes[site.Gene] = moved;
    }

    /// <summary>One free gene. A gene of items stands for its whole variable, which moves in its own way from its first gene on.</summary>
    private readonly record struct MutationSite(int Gene, Domain? Items);
}
