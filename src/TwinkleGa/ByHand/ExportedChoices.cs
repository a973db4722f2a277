using System.Globalization;
using TwinkleGa.Arguments;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Data;

namespace TwinkleGa.ByHand;

/// <summary>Recognizes the choices whose text depends on a culture: dates, times and objects.</summary>
internal sealed class ExportedChoices
{
    private static readonly Notation[] DateOrders = [Notation.MonthFirst, Notation.DayFirst, Notation.YearFirst];

    private readonly ItemList _items;
    private readonly ILookup<string, int> _objects;
    private readonly (int Index, DateTime? Moment)[] _dates;

    public ExportedChoices(ItemList items)
    {
        _items = items;
        _dates = [.. items.Values.Select((item, index) => (Index: index, Moment: MomentOf(item))).Where(date => date.Moment is not null)];
        _objects = Enumerable.Range(0, items.Count)
            .Where(index => items.Values[index] is not (null or IConvertible or DateOnly or DateTimeOffset))
            .SelectMany(index => ExportsOf(items.Values[index]!), (index, text) => (Index: index, Text: text))
            .ToLookup(export => export.Text, export => export.Index);
    }

    /// <summary>The index of the choice in a cell; null where it is none of these.</summary>
    public int? Find(SheetRow row, string name, string text, int? requested)
    {
        if ((_dates.Length == 0 && _objects.Count == 0) || _items.Values.Contains(text))
        {
            return null;
        }

        int[] objects = [.. _objects[WithoutCulture(text)]];
        if (objects.Length > 0)
        {
            return objects.Contains(requested ?? -1) ? requested : objects[0];
        }

        var dates = DatesIn(text, ReadingsOf(text));
        var isLocal = DateTime.TryParse(text, CultureInfo.CurrentCulture, DateTimeStyles.AdjustToUniversal, out var parsed);
        var local = isLocal ? DatesIn(text, [parsed]) : [];

        // The sheet may come from another culture, so the local order never overrules the requested date in silence.
        return (local.Length > 0 ? local : dates) switch
        {
            [] => null,
            var likely when likely.Contains(requested ?? -1) => requested,
            [var only] when !dates.Contains(requested ?? -1) => only,
            _ => throw row.Refuse("AmbiguousDate",
                $"has {name} = '{text}', which can be more than one of its dates. Write it as 2025-12-31 23:59:59"),
        };
    }

    private static DateTime? MomentOf(object? item) =>
        item is string text && ReadingsOf(text).Distinct().ToArray() is [var only] ? only : DateText.AsDate(item);

    private static IEnumerable<DateTime> ReadingsOf(string text) =>
        DateText.Parse(text, CultureInfo.CurrentCulture) is { } date ? DateOrders.Select(date.In).OfType<DateTime>() : [];

    private static IEnumerable<string> ExportsOf(object item) => [WithoutCulture(Values.Text(item)), WithoutCulture(item.ToString() ?? "")];

    private static string WithoutCulture(string text) => text.Replace(',', '.').Replace('\u2212', '-');

    // A spreadsheet shows no seconds, and an export no part of one.
    private int[] DatesIn(string text, IEnumerable<DateTime> readings)
    {
        var precision = TimeSpan.FromSeconds(text.AsSpan().Count(':') == 1 ? 60 : 1);
        var found = readings.SelectMany(reading => _dates.Where(date => date.Moment >= reading && date.Moment - reading < precision));
        return [.. found.Select(date => date.Index).Distinct()];
    }
}
