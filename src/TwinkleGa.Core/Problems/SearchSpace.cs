using System.Numerics;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;
using Lanes = System.Numerics.Vector<double>;

namespace TwinkleGa.Core.Problems;

/// <summary>
/// A problem's variables laid end to end. Searches work on genes; objectives, rows and journals work on
/// points, which are the decoded genes (an item stays its index).
/// </summary>
internal sealed class SearchSpace
{
    private readonly int[] _offsets;
    private readonly Domain[] _domains;

    public SearchSpace(IReadOnlyList<Variable> variables)
    {
        SizeLimits.CheckVariables(variables.Sum(variable => (long)variable.Genes.Length), "The number of variables");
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
        GenesArePoints = variables.All(variable => variable.Domain.DecodesToItself);
        _domains = [.. variables.Select(variable => variable.Domain)];
        PointCount = _domains.Aggregate(1.0, (count, domain) => count * domain.Count);
        IsDiscrete = Array.TrueForAll(Genes, gene => double.IsFinite(gene.Levels));
        HasUnboundedGenes = Array.Exists(Genes, gene => gene is UnboundedGene);
        if (variables.All(variable => variable.DefaultCoordinates is not null))
        {
            Baseline = new(this, [.. variables.SelectMany(variable => variable.DefaultCoordinates!)]);
        }
    }

    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>Null unless each variable has a default.</summary>
    public Baseline? Baseline { get; }

    public Gene[] Genes { get; }

    public int Width => Genes.Length;

    /// <summary>Infinite where a variable is a real range, or the count is beyond a double.</summary>
    public double PointCount { get; }

    /// <summary>True when there are finitely many points, however large <see cref="PointCount"/> is.</summary>
    public bool IsDiscrete { get; }

    /// <summary>True when a variable was given by its name alone.</summary>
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

    /// <summary>The genes of one point of a discrete space, by its number from 0. Past the last point it starts over.</summary>
    public void WritePoint(long number, Span<double> genes)
    {
        for (var index = 0; index < _domains.Length; index++)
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
    }

    /// <summary>The nearest allowed genes.</summary>
    public double[] Encode(ReadOnlySpan<double> point)
    {
        var genes = new double[Width];
        for (var index = 0; index < _domains.Length; index++)
        {
            _domains[index].Encode(Slice(point, index), genes.AsSpan(_offsets[index]));
        }

        return genes;
    }

    /// <summary>Whether a search could have asked for this point.</summary>
    public bool Allows(ReadOnlySpan<double> point)
    {
        for (var index = 0; index < _domains.Length; index++)
        {
            if (!_domains[index].Allows(Slice(point, index)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The point for a message: "r = 3, h = 4".</summary>
    public string Describe(ReadOnlySpan<double> point, int longest = 1000)
    {
        var parts = new string[Variables.Count];
        for (var index = 0; index < parts.Length; index++)
        {
            parts[index] = $"{Variables[index].Name} = {Variables[index].ToText(Slice(point, index))}";
        }

        var text = string.Join(", ", parts);
        return text.Length <= longest ? text : text[..longest] + "...";
    }
}
