using System.Collections.ObjectModel;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Rows;

/// <summary>The Population column: a list of rows whose text, in a CSV cell, is the individuals and not a type name.</summary>
internal sealed class PopulationRows(SearchSpace space, IReadOnlyList<Individual> individuals)
    : ReadOnlyCollection<PSObject>([.. individuals.Select(individual => ToRow(space, individual))])
{
    public override string ToString() => string.Join("; ", individuals.Select(ToText));

    private string ToText(Individual individual) =>
        Invariant.Text($"Value = {individual.Value}, Feasible = {individual.Feasible}, {space.Describe(individual.Point, int.MaxValue)}");

    private static PSObject ToRow(SearchSpace space, Individual individual) => new RowBuilder("TwinkleGa.Individual")
        .Add("Value", individual.Value)
        .Add("Feasible", individual.Feasible)
        .AddVariables(space, individual.Point)
        .Row;
}
