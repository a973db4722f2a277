using Sylvan.Data.Csv;
using TwinkleGa.Arguments;

namespace TwinkleGa.Data;

/// <summary>Reads a UTF-8 file with a header and numbers in the invariant culture.</summary>
internal static class PlainTable
{
    public static FitData Read(string path, string response, Func<string[], string[]> choose)
    {
        using var reader = CsvDataReader.Create(path);
        var names = choose([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)]);
        var columns = names.Append(response).Select(name => (Ordinal: reader.GetOrdinal(name), Numbers: new List<double>())).ToArray();
        while (reader.Read())
        {
            foreach (var (ordinal, numbers) in columns)
            {
                numbers.Add(Values.ParseInvariant(reader.GetString(ordinal)) ?? throw Fault.Argument("NotANumber", $"Row {reader.RowNumber} holds text."));
            }
        }

        return new FitData(names, [.. columns[..^1].Select(column => column.Numbers.ToArray())], response, [.. columns[^1].Numbers]);
    }
}
