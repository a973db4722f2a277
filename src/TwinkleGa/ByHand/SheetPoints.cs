using TwinkleGa.Arguments;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Journals;

namespace TwinkleGa.ByHand;

/// <summary>Reads the point at which a row was run. Unlike a guess, it may lie outside the ranges or between the steps.</summary>
internal sealed class SheetPoints(SearchSpace space, SheetNumbers numbers)
{
    /// <summary>A spreadsheet saves ten digits or more of a number that nobody touched.</summary>
    private const double SavingError = 1e-9;

    private const int MostRoundedDecimals = 15;

    public static bool IsSameNumber(double shown, double exact) =>
        shown.Equals(exact) || Math.Abs(shown - exact) <= SavingError * Math.Abs(exact);

    /// <summary>Whether a column that is formatted to fewer decimals could show the exact number so.</summary>
    public static bool IsRounded(double shown, double exact)
    {
        var decimals = Enumerable.Range(0, MostRoundedDecimals).TakeWhile(digits => Math.Round(shown, digits) != shown).Count();
        return IsSameNumber(shown, exact) || Math.Abs(shown - exact) <= 0.5 * Math.Pow(10, -decimals) * (1 + SavingError);
    }

    /// <param name="requested">Stands in for the cells that are absent; null for an experiment of the user's own.</param>
    public double[] Read(SheetRow row, double[]? requested) => space.Assemble(
        index => ReadVariable(
            row, index, requested is not null && space.IsActive(requested, index) ? space.Slice(requested, index).ToArray() : null),
        condition => row[space.Variables[condition.Variable].Name] is not null);

    private static double[] ReadItems(SheetRow row, Variable variable, double[]? requested)
    {
        // The requested value is recognized by its text, which two items may share.
        var text = Values.Text(row[variable.Name]);
        if (requested is not null && (!row.Has(variable.Name) || text == variable.ToText(requested).Trim()))
        {
            return requested;
        }

        try
        {
            return variable.Domain.Read(variable.Name, row[variable.Name] ?? "", new PointReader(row.Subject));
        }
        catch (FaultException) when (requested is not null && text.Length == 0)
        {
            return requested;
        }
        catch (FaultException fault)
        {
            throw Fault.Of(FaultKind.InvalidData, fault.Id, $"{fault.Message} Nothing was stored.", fault);
        }
    }

    /// <summary>Takes back what a spreadsheet or arithmetic did to a number, and keeps what a person did.</summary>
    private static double Restore(NumberRange range, double number, double? requested)
    {
        var nearest = range.Nearest(number);

        // 0.1 + 0.2 is meant as the step 0.3, but no whole number is meant as its neighbour.
        var isAllowed = Math.Abs(nearest - number) <= SavingError * (range.Scale.Step ?? Math.Min(Math.Abs(number), 1));
        if (requested is { } exact && !range.Scale.Integer && (isAllowed ? IsSameNumber(number, exact) : IsRounded(number, exact)))
        {
            return exact;
        }

        return isAllowed ? nearest : number;
    }

    private double[] ReadVariable(SheetRow row, int index, double[]? requested)
    {
        var variable = space.Variables[index];
        var ranges = variable.Domain.Ranges;
        var isNumeric = ranges.Length > 0;
        var isEmpty = isNumeric ? row[variable.Name] is null : PointReader.LeavesOut(space, index, row[variable.Name]);
        if (requested is null && (!row.Has(variable.Name) || isEmpty))
        {
            return variable.DefaultCoordinates ?? throw row.Refuse("PointIncomplete", $"has no {variable.Name}{Reason()}");
        }

        if (!isNumeric)
        {
            return ReadItems(row, variable, requested);
        }

        if (row[variable.Name] is null)
        {
            return requested!;
        }

        double[] restored =
            [.. ReadNumbers(row, variable).Select((number, element) => Restore(ranges[element], number, requested?[element]))];
        return RecordCheck.CanShow(variable, restored) ? restored : throw RefuseNumbers(row, variable);

        string Reason() => space.IsConditional(index)
            ? ", which is active at its other settings"
            : $". A row without an {SheetColumns.Number} is an experiment of your own, and needs every variable";
    }

    private double[] ReadNumbers(SheetRow row, Variable variable)
    {
        var reader = new PointReader(row.Subject);
        var cell = row[variable.Name];
        var keys = variable.Domain.Declaration.Keys;
        double?[] elements = variable.Domain is { Form: ValueForm.Number, Ranges: [var range] }
            ? [numbers.Read(row, variable.Name, isLikely: range.Contains)]
            : Array.ConvertAll(keys?.Spread(variable.Name, cell, reader) ?? reader.Split(cell), reader.ToNumber);
        double[] finite = [.. elements.OfType<double>().Where(double.IsFinite)];
        return finite.Length == elements.Length && finite.Length == variable.Genes.Length ? finite : throw RefuseNumbers(row, variable);
    }

    private static FaultException RefuseNumbers(SheetRow row, Variable variable)
    {
        var kind = variable.Integer ? "whole number" : "number";
        var allowed = variable.Dimension is { } count
            ? Invariant.Text($"{count} {kind}s with spaces between them")
            : $"a {kind}{(variable.For is null ? "" : " for each item, written as name=1; other=2")}";
        return row.RefuseCell("NotANumber", variable.Name, allowed);
    }
}
