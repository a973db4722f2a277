using System.Text;

namespace TwinkleGa.Data.Tables;

/// <summary>
/// What the first bytes of a file say about it. Its extension says nothing: programs name text .xls, and workbooks .csv.
/// </summary>
internal static class FileSignature
{
    // UTF-32's mark begins with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF8,
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    // The XML and HTML forms of a sheet.
    private static readonly string[] Documents = ["<?xml", "<html", "<!DOCTYPE", "<table"];

    public static bool IsZip(byte[] start) => start is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>A Zip archive, as .xlsx and .xlsb are, or an OLE file, as .xls is.</summary>
    public static bool IsWorkbook(byte[] start) => IsZip(start) || start is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The encoding, where the bytes show it. Refuses what is not delimited text.</summary>
    public static Encoding? Examine(string name, byte[] start)
    {
        var encoding = Array.Find(Marked, marked => start.AsSpan().StartsWith(marked.Preamble)) ?? UnmarkedUtf16(start);
        var text = (encoding ?? Encoding.Latin1).GetString(start).TrimStart('\uFEFF', ' ', '\r', '\n');
        if (Array.Exists(Documents, signature => text.StartsWith(signature, StringComparison.OrdinalIgnoreCase)))
        {
            throw Fault.Of(FaultKind.InvalidData, "DataIsWorkbook",
                $"{name} is an XML or HTML document, not delimited text or an Excel workbook. " +
                $"Open it in your spreadsheet program and save the sheet as CSV.");
        }

        // Compressed bytes are one tenth control codes; text has a stray one at most.
        return text.Count(letter => letter is (> '\0' and < '\t') or (> '\r' and < '\u001A')) <= 1 + text.Length / 50
            ? encoding
            : throw Fault.Of(FaultKind.InvalidData, "DataIsNotText",
                $"{name} is not text. Unpack it if it is compressed, or export it as CSV.");
    }

    // Digits and delimiters have a zero as their high byte.
    private static Encoding? UnmarkedUtf16(byte[] start)
    {
        var even = Zeros(0);
        var odd = Zeros(1);
        if (Math.Max(even, odd) <= start.Length / 8 + 8 * Math.Min(even, odd))
        {
            return null;
        }

        return odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;

        int Zeros(int parity) => start.Where((value, index) => value == 0 && index % 2 == parity).Count();
    }
}
