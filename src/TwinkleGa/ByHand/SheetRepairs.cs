using TwinkleGa.Arguments;
using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.ByHand;

/// <summary>Undoes what an export and a spreadsheet did to the variables' cells, and keeps a list for one warning.</summary>
internal sealed class SheetRepairs(SearchSpace space)
{
    private readonly Dictionary<ItemList, ExportedChoices> _choices = [];
    private readonly Dictionary<SheetRow, string> _repaired = [];

    /// <summary>The point with the requested number in place of each that only rounds it; null where there is none.</summary>
    public static double[]? Unround(double[] point, double[] requested)
    {
        double[] exact = [.. point.Zip(requested, (shown, asked) => SheetPoints.IsRounded(shown, asked) ? asked : shown)];
        return exact.SequenceEqual(point) ? null : exact;
    }

    /// <summary>Changes the row's cells to what <see cref="SheetPoints"/> knows.</summary>
    /// <param name="requested">Null for an experiment of the user's own.</param>
    public void Mend(SheetRow row, double[]? requested)
    {
        for (var index = 0; index < space.Variables.Count; index++)
        {
            if (row[space.Variables[index].Name] is string cell)
            {
                Mend(row, space.Variables[index], cell, requested is null ? null : space.Slice(requested, index).ToArray());
            }
        }
    }

    public void NoteUnrounded(SheetRow row) => _repaired.TryAdd(row, "was rounded so that it broke a precondition or a constraint");

    /// <summary>For a row that is not stored.</summary>
    public void Forget(SheetRow row) => _repaired.Remove(row);

    public void Report(Action<string> warn)
    {
        if (_repaired.Count > 0)
        {
            var (row, damage) = _repaired.MinBy(repair => repair.Key.Position);
            warn($"A spreadsheet seems to have changed {Phrase.Count(_repaired.Count, "trial")}, so the requested values are stored. " +
                $"{row.Subject} {damage}. To keep text as it is, import the sheet with its columns as Text.");
        }
    }

    private void Mend(SheetRow row, Variable variable, string cell, double[]? requested)
    {
        var written = requested is null ? null : variable.ToText(requested).Trim();
        if (cell == written)
        {
            return;
        }

        if (variable.Domain is { Form: ValueForm.Item, Items: { } items }
            && ChoicesOf(items).Find(row, variable.Name, cell, (int?)requested?[0]) is { } choice)
        {
            row[variable.Name] = choice == requested?[0] ? written : items.Values[choice];
        }
        else if (requested is not null && CellDamage.Explains(variable, requested, cell))
        {
            row[variable.Name] = written;
            _repaired.TryAdd(row, $"has {variable.Name} = {Values.Describe(cell)} for {Values.Describe(written)}");
        }
    }

    private ExportedChoices ChoicesOf(ItemList items) =>
        _choices.TryGetValue(items, out var known) ? known : _choices[items] = new ExportedChoices(items);
}
