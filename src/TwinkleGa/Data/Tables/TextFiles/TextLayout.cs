using System.Text;

namespace TwinkleGa.Data.Tables.TextFiles;

/// <summary>How a text file is to be read.</summary>
/// <param name="Delimiter">A space stands for any run of spaces and tabs.</param>
/// <param name="Lines">The first lines of the file.</param>
internal sealed record TextLayout(TextFile File, Encoding CodePage, char Delimiter, HeaderCandidate Heading, List<string> Lines)
{
    // The tab is first, so that a single column of 1,5 is not split.
    private const string UsualDelimiters = "\t;,|";

    public static TextLayout Find(TextFile file, char? delimiter, HashSet<string> wanted)
    {
        var codePages = wanted.All(name => Ascii.IsValid(name)) ? file.PossibleCodePages.Take(1) : file.PossibleCodePages;
        List<FaultException> faults = [];
        List<TextLayout> layouts = [];
        foreach (var codePage in codePages)
        {
            var lines = FirstLines(file, codePage);
            var given = delimiter ?? Declared(lines);
            foreach (var separator in given?.ToString() ?? UsualDelimiters + ' ')
            {
                var heading = separator == ' '
                    ? HeaderSearch.Find(SplitAtSpaces(lines, wanted), wanted, found => given == ' ' || IsSpaced(found, lines))
                    : HeaderSearch.Find(Split(file.Name, lines, separator, faults), wanted);
                if (heading is null)
                {
                    continue;
                }

                layouts.Add(new(file, codePage, separator, heading, lines));
                if (heading.NamesFound == wanted.Count && heading.NamesFound > 1 && heading.LinesUp)
                {
                    return layouts[^1];
                }
            }
        }

        return layouts.MaxBy(layout => (layout.Heading.NamesFound, layout.Heading.Merit()))
            ?? throw faults.FirstOrDefault() ?? HeaderSearch.NoRows(file.Name);
    }

    /// <summary>What to try where the header lacks a name.</summary>
    public string Advice => Heading.Names switch
    {
        [['[' or '{', ..], ..] => " If the file is JSON, give -Data the objects that ConvertFrom-Json makes of it.",
        _ when Heading.Advice != "" => Heading.Advice,
        _ when File.HasUnknownCodePage && !Array.TrueForAll(Heading.Names, name => Ascii.IsValid(name)) =>
            " The file is not UTF-8: if these names look garbled, give its code page as -Encoding.",
        [_] when Heading.Data.Count == 0 => " If that is several columns, give the character between them as -Delimiter.",
        _ when Heading.NamesFound == 0 && Heading.Data.Count == 0 && Lines.Count == HeaderSearch.LinesSearched =>
            Invariant.Text($" The header must be among the first {HeaderSearch.LinesSearched} lines."),
        _ => "",
    };

    // Spaces also stand within cells, so they are the delimiter only where the header and its rows share no other.
    private static bool IsSpaced(HeaderCandidate heading, List<string> lines)
    {
        if (heading.Data.Count == 0 || (heading.NamesFound == 0 && !(heading.LinesUp && heading.Names.Length > 1)))
        {
            return false;
        }

        var header = lines[heading.Row.Line - 1];
        var row = lines[heading.Data[0].Line - 1];
        return !UsualDelimiters.Any(other => header.Contains(other) && header.AsSpan().Count(other) == row.AsSpan().Count(other));
    }

    private static List<string> FirstLines(TextFile file, Encoding codePage)
    {
        List<string> lines = [];
        var characters = 0;
        foreach (var line in file.Lines(codePage).Take(HeaderSearch.LinesSearched))
        {
            lines.Add(line.ToString());
            characters += line.Length;
            if (characters >= HeaderSearch.CharactersSearched)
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

    private static IEnumerable<FirstRow> SplitAtSpaces(List<string> lines, HashSet<string> wanted) =>
        lines.Select((line, index) => new FirstRow(index + 1, [.. SpacedHeader.Split(line, wanted).Select(word => word.Text)])
        {
            IsComment = CellText.CommentMarkLength(line.TrimStart()) > 0,
        });

    private static List<FirstRow> Split(string name, List<string> lines, char delimiter, List<FaultException> faults)
    {
        List<FirstRow> found = [];
        using var records = new CsvRecords(name, [string.Join('\n', lines) + '\n'], delimiter);
        try
        {
            while (records.Read())
            {
                found.Add(new(records.Line, [.. Enumerable.Range(0, records.Width).Select(column => CellText.Trim(records[column]))]));
            }
        }
        catch (FaultException fault)
        {
            // Quotes look broken under the wrong delimiter. If they are broken under the right one, reading the rows says so.
            faults.Add(fault);
        }

        return found;
    }
}
