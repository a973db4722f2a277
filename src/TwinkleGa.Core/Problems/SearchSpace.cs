using System.Numerics;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;
using Lanes = System.Numerics.Vector<double>;

namespace TwinkleGa.Core.Problems;

/// <summary>
/// A problem's variables laid end to end. Searches work on genes; objectives, rows and journals work on
/// points, which are the decoded genes (an item stays its index). An inactive variable is NaN in a point, whatever its genes are.
/// </summary>
internal sealed class SearchSpace
{
    private readonly int[] _offsets;
    private readonly Domain[] _domains;
    private readonly Lazy<Baseline?> _baseline;
    private readonly Lazy<Branches?> _branches;

    /// <summary>The coordinates whose default no gene decodes to, as happens on a log scale.</summary>
    private readonly int[] _roundedDefaults;

    /// <param name="mayBeEmpty">For the variables that a condition reads.</param>
    public SearchSpace(IReadOnlyList<Variable> variables, IEnumerable<Condition>? conditions = null, bool mayBeEmpty = false)
    {
        var width = variables.Sum(variable => (long)variable.Genes.Length);
        SizeLimits.CheckVariables(Math.Max(mayBeEmpty ? 1 : 0, width), "The number of variables");
        var byName = variables.GroupBy(variable => variable.Name, StringComparer.OrdinalIgnoreCase);
        if (byName.FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            throw Fault.Argument("DuplicateVariable",
                $"Two variables are named '{twice.Key}'; names must differ, and letter case does not count.");
        }

        Variables = Array.AsReadOnly(variables.ToArray());
        _offsets = new int[variables.Count];
        for (var index = 1; index < _offsets.Length; index++)
        {
            _offsets[index] = _offsets[index - 1] + variables[index - 1].Genes.Length;
        }

        Genes = [.. variables.SelectMany(variable => variable.Genes)];
        Lower = Array.ConvertAll(Genes, gene => gene.Lower);
        Upper = Array.ConvertAll(Genes, gene => gene.Upper);
        DiscreteGenes = [.. Enumerable.Range(0, Width).Where(index => Genes[index].Kind != GeneKind.Continuous)];
        Conditions = Condition.Sort(conditions ?? [], variables);
        GenesArePoints = Conditions.Length == 0 && variables.All(variable => variable.Domain.DecodesToItself);
        _domains = [.. variables.Select(variable => variable.Domain)];
        IsDiscrete = Array.TrueForAll(Genes, gene => double.IsFinite(gene.Levels));
        HasUnboundedGenes = Array.Exists(Genes, gene => gene is UnboundedGene or OneSidedStepGene);
        RestingPoint = [.. variables.SelectMany(variable => variable.DefaultCoordinates ?? Middle(variable.Domain))];
        RestingGenes = Encode(RestingPoint);
        _roundedDefaults = [.. Enumerable.Range(0, Width).Where(IsRounded)];
        _baseline = new(() => Baseline.Of(this));
        _branches = new(() => Branches.Of(this));

        bool IsRounded(int at) => Genes[at] is { Kind: GeneKind.Continuous, DecodesToItself: false } gene
            && gene.Decode(RestingGenes[at]) != RestingPoint[at];
    }

    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>Each comes after those of its parents.</summary>
    public Condition[] Conditions { get; }

    /// <inheritdoc cref="Baseline.Of"/>
    public Baseline? Baseline => _baseline.Value;

    /// <inheritdoc cref="Branches.Of"/>
    public Branches? Branches => _branches.Value;

    /// <summary>What stands in for an inactive variable: its default, or else its middle. Never write to it.</summary>
    public double[] RestingPoint { get; }

    public double[] RestingGenes { get; }

    public Gene[] Genes { get; }

    public int Width => Genes.Length;

    /// <summary>Infinite for a real range or beyond a double. Where conditions make too many branches to list, an upper bound.</summary>
    public double PointCount => Branches?.PointCount ?? _domains.Aggregate(1.0, (count, domain) => count * domain.Count);

    /// <summary>True when there are finitely many points, however large <see cref="PointCount"/> is.</summary>
    public bool IsDiscrete { get; }

    /// <summary>True when a variable lacks a bound.</summary>
    public bool HasUnboundedGenes { get; }

    /// <summary>True when a variable is an order, a subset or a vector of choices.</summary>
    public bool HasItemVectors => Variables.Any(variable => variable.IsItemList);

    /// <summary>The elements of all variables that are not fixed.</summary>
    public IEnumerable<VariableElement> FreeElements =>
        Enumerable.Range(0, _domains.Length).SelectMany(ElementsOf).Where(element => element.Gene.Levels > 1);

    public IEnumerable<VariableElement> FreeNumbers => FreeElements.Where(element => element.Range is not null);

    public double[] Lower { get; }

    public double[] Upper { get; }

    public int[] DiscreteGenes { get; }

    /// <summary>True when decoding changes nothing, so that an objective can read a population in place.</summary>
    public bool GenesArePoints { get; }

    /// <summary>Where a variable starts within a point.</summary>
    public int Offset(int variable) => _offsets[variable];

    /// <summary>None for an order or a subset.</summary>
    public IEnumerable<VariableElement> ElementsOf(int variable) => _domains[variable].Moves == MoveFamily.Elementwise
        ? _domains[variable].Genes.Select((_, index) => new VariableElement(Variables[variable], index, _offsets[variable] + index))
        : [];

    public ReadOnlySpan<double> Slice(ReadOnlySpan<double> point, int variable) =>
        point.Slice(_offsets[variable], Variables[variable].Genes.Length);

    public Span<double> Slice(Span<double> point, int variable) => point.Slice(_offsets[variable], Variables[variable].Genes.Length);

    public bool IsActive(ReadOnlySpan<double> point, int variable) => !double.IsNaN(point[_offsets[variable]]);

    public double[] RestingValue(int variable) => Slice(RestingPoint, variable).ToArray();

    /// <summary>What a condition's test takes. Null where a parent is inactive, which makes the variable so too.</summary>
    public double[]? ParentsOf(Condition condition, ReadOnlySpan<double> point)
    {
        double[] parents = [];
        foreach (var parent in condition.Parents)
        {
            parents = [.. parents, .. Slice(point, parent)];
        }

        return parents.Contains(double.NaN) ? null : parents;
    }

    /// <summary>Puts a point together, and asks only for the variables that turn out active.</summary>
    /// <param name="holds">Decides for a condition that has no test.</param>
    public double[] Assemble(Func<int, double[]> read, Func<Condition, bool> holds)
    {
        var point = new double[Width];
        foreach (var index in Enumerable.Range(0, _domains.Length).Except(Conditions.Select(condition => condition.Variable)))
        {
            read(index).CopyTo(point, _offsets[index]);
        }

        foreach (var condition in Conditions)
        {
            var coordinates = Slice(point.AsSpan(), condition.Variable);
            coordinates.Fill(double.NaN);
            (Holds(condition, point) ?? holds(condition) ? read(condition.Variable) : []).CopyTo(coordinates);
        }

        return point;
    }

    /// <summary>An edited point as it would be run: what is inactive is blank, and what has become active has its resting value.</summary>
    public double[] Canonical(double[] point) => Assemble(
        index => IsActive(point, index) ? Slice(point, index).ToArray() : RestingValue(index),
        condition => IsActive(point, condition.Variable));

    /// <summary>As <see cref="Gene.Draw"/>, without its virtual call where all genes are continuous.</summary>
    [MethodImpl(Jit.Inlined)]
    public double Draw(int gene, double uniform) =>
        DiscreteGenes.Length == 0 ? Gene.Between(Lower[gene], Upper[gene], uniform) : Genes[gene].Draw(uniform);

    /// <summary>Turns a row of uniform draws into genes, in place. Any vector width gives the same bits.</summary>
    [MethodImpl(Jit.Hot)]
    public void Draw(Span<double> row)
    {
        var gene = 0;
        for (; Vector.IsHardwareAccelerated && DiscreteGenes.Length == 0 && gene <= row.Length - Lanes.Count; gene += Lanes.Count)
        {
            var lower = new Lanes(Lower, gene);
            var upper = new Lanes(Upper, gene);
            var drawn = lower + new Lanes(row[gene..]) * (upper - lower);
            Vector.ConditionalSelect(Vector.LessThan(drawn, upper), drawn, upper).CopyTo(row[gene..]);
        }

        for (; gene < row.Length; gene++)
        {
            row[gene] = Draw(gene, row[gene]);
        }
    }

    /// <summary>The genes of a uniformly random point.</summary>
    public void Draw(RandomSource random, Span<double> genes)
    {
        for (var index = 0; index < _domains.Length; index++)
        {
            _domains[index].Draw(random, Slice(genes, index));
        }
    }

    public double[] Draw(RandomSource random)
    {
        var genes = new double[Width];
        Draw(random, genes);
        return genes;
    }

    /// <summary>The genes of one point of a discrete space, by its number from 0. Past the last point it starts over.</summary>
    public void WritePoint(long number, Span<double> genes)
    {
        if (Branches is { } branches)
        {
            branches.WritePoint(number, genes);
            return;
        }

        WriteValues(Enumerable.Range(0, _domains.Length), number, genes);
    }

    /// <summary>The same for some of the variables.</summary>
    public void WriteValues(IEnumerable<int> variables, long number, Span<double> genes)
    {
        foreach (var index in variables)
        {
            (number, var value) = Math.DivRem(number, (long)_domains[index].Count);
            _domains[index].WriteValue(value, Slice(genes, index));
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Decode(ReadOnlySpan<double> genes, Span<double> point)
    {
        for (var index = 0; index < _domains.Length; index++)
        {
            _domains[index].Decode(genes[_offsets[index]..], point[_offsets[index]..]);
        }

        foreach (var at in _roundedDefaults)
        {
            point[at] = genes[at] == RestingGenes[at] ? RestingPoint[at] : point[at];
        }

        foreach (var condition in Conditions)
        {
            if (Holds(condition, point) == false)
            {
                Slice(point, condition.Variable).Fill(double.NaN);
            }
        }
    }

    public double[] Decode(ReadOnlySpan<double> genes)
    {
        var point = new double[Width];
        Decode(genes, point);
        return point;
    }

    /// <summary>That of the point which the genes stand for.</summary>
    public PointKey KeyOf(ReadOnlySpan<double> genes)
    {
        const int MostOnTheStack = 1024;

        var point = Width <= MostOnTheStack ? stackalloc double[Width] : new double[Width];
        Decode(genes, point);
        return PointKey.Of(point);
    }

    /// <summary>The nearest allowed genes.</summary>
    public double[] Encode(ReadOnlySpan<double> point)
    {
        var genes = new double[Width];
        for (var index = 0; index < _domains.Length; index++)
        {
            _domains[index].Encode(Slice(IsActive(point, index) ? point : RestingPoint, index), genes.AsSpan(_offsets[index]));
        }

        return genes;
    }

    /// <summary>Whether a search could have asked for this point.</summary>
    public bool Allows(ReadOnlySpan<double> point)
    {
        for (var index = 0; index < _domains.Length; index++)
        {
            if (!_domains[index].Allows(Slice(point, index)) && !IsBlank(point, index))
            {
                return false;
            }
        }

        return Conditions.Length == 0 || point.SequenceEqual(Canonical(point.ToArray()));
    }

    /// <summary>Whether a variable has a condition, and nothing but NaN.</summary>
    public bool IsBlank(ReadOnlySpan<double> point, int variable) =>
        !Slice(point, variable).ContainsAnyExcept(double.NaN) && IsConditional(variable);

    public bool IsConditional(int variable) => Array.Exists(Conditions, condition => condition.Variable == variable);

    /// <summary>The point for a message: "r = 3, h = 4".</summary>
    public string Describe(ReadOnlySpan<double> point, int longest = 1000)
    {
        var whole = point.ToArray();
        var text = string.Join(", ", Enumerable.Range(0, Variables.Count).Where(index => IsActive(whole, index))
            .Select(index => $"{Variables[index].Name} = {Variables[index].ToText(Slice(whole, index))}"));
        return text.Length <= longest ? text : text[..longest] + "...";
    }

    private static double[] Middle(Domain domain)
    {
        var coordinates = new double[domain.Genes.Length];
        domain.Decode(Array.ConvertAll(domain.Genes, gene => gene.Draw(0.5)), coordinates);
        return coordinates;
    }

    /// <summary>Null where only the test could tell, and there is none.</summary>
    private bool? Holds(Condition condition, ReadOnlySpan<double> point) =>
        ParentsOf(condition, point) is { } parents ? condition.Test?.Invoke(parents) : false;
}
