using System.Text;

namespace TwinkleGa.Data;

/// <summary>
/// How a file is to be read. The user has named the columns, so the right code page, delimiter and header line are
/// those under which the most of these names appear. That passes over any title, comment or #TYPE line.
/// </summary>
/// <param name="Below">The records that follow the header, as far as the search read.</param>
internal sealed record CsvLayout(Encoding CodePage, char Delimiter, int HeaderLine, string[] Header, IEnumerable<string?[]> Below)
{
    private const int LinesSearched = 1000;
    private const int CharactersSearched = 1_000_000;

    // The tab is first, so that a single column of 1,5 is not split.
    private const string UsualDelimiters = "\t;,|";

    /// <param name="names">Names that the header probably holds.</param>
    public static CsvLayout Find(TextFile file, char? delimiter, IEnumerable<string> names)
    {
        var wanted = names.Select(CellText.AsName).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var codePages = wanted.All(name => Ascii.IsValid(name)) ? file.PossibleCodePages.Take(1) : file.PossibleCodePages;
        List<FaultException> faults = [];
        List<PossibleLayout> candidates =
        [
            .. from codePage in codePages
               let lines = FirstLines(file, codePage)
               from separator in (delimiter ?? Declared(lines))?.ToString() ?? UsualDelimiters
               let records = Split(file.Name, lines, separator, faults)
               from index in Enumerable.Range(0, records.Count)
               select new PossibleLayout(codePage, separator, records, index),
        ];
        var best = candidates.MaxBy(candidate => Merit(candidate.Header, candidate.Below.FirstOrDefault() ?? [], wanted))
            ?? throw faults.FirstOrDefault()
            ?? Fault.Of(FaultKind.InvalidData, "NoRows", $"{file.Name} is empty. A fit needs a header and rows of numbers.");
        return new CsvLayout(best.CodePage, best.Delimiter, best.Line, Array.ConvertAll(best.Header, CellText.AsName), best.Below);
    }

    // A title can hold the names too, but no numbers follow it. Without any of the names, the wordiest record is the one to show.
    private static (int Names, bool LeadsNumbers, int Words) Merit(string?[] cells, string?[] next, HashSet<string> wanted)
    {
        var names = cells.Select(CellText.AsName).Intersect(wanted, wanted.Comparer).Count();
        var words = cells.Count(cell => cell is not null && !NumberText.IsNumber(cell));
        return names == 0 ? (0, false, words) : (names, next.Any(NumberText.IsNumber), Math.Min(words, 2));
    }

    private static List<string> FirstLines(TextFile file, Encoding codePage)
    {
        List<string> lines = [];
        var characters = 0;
        foreach (var line in file.Lines(codePage).Take(LinesSearched))
        {
            lines.Add(line);
            characters += line.Length;
            if (characters >= CharactersSearched)
            {
                break;
            }
        }

        return lines;
    }

    /// <summary>The delimiter that a first line such as "sep=;" gives Excel.</summary>
    private static char? Declared(List<string> lines)
    {
        const string Prefix = "sep=";
        var first = lines.FirstOrDefault()?.TrimStart('"') ?? "";
        var isDeclared = first.Length > Prefix.Length && first.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase);
        return isDeclared && CsvRecords.CanSplitAt(first[Prefix.Length]) ? first[Prefix.Length] : null;
    }

    private static List<(int Line, string?[] Cells)> Split(string name, List<string> lines, char delimiter, List<FaultException> faults)
    {
        List<(int Line, string?[] Cells)> found = [];
        using var records = new CsvRecords(name, lines, delimiter);
        try
        {
            while (records.Read())
            {
                found.Add((records.Line, [.. Enumerable.Range(0, records.Width).Select(column => records[column])]));
            }
        }
        catch (FaultException fault)
        {
            // Quotes look broken under the wrong delimiter. If they are broken under the right one, reading the rows says so.
            faults.Add(fault);
        }

        return found.FindAll(record => record.Cells.Any(cell => cell is not null));
    }

    /// <summary>One way to split the first lines, with the record at <paramref name="Index"/> taken as the header.</summary>
    private sealed record PossibleLayout(Encoding CodePage, char Delimiter, List<(int Line, string?[] Cells)> Records, int Index)
    {
        public int Line => Records[Index].Line;

        public string?[] Header => Records[Index].Cells;

        public IEnumerable<string?[]> Below => Records.Skip(Index + 1).Select(record => record.Cells);
    }
}
