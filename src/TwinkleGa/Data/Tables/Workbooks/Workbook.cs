using System.IO.Compression;
using System.Runtime.Loader;
using System.Xml;

namespace TwinkleGa.Data.Tables.Workbooks;

/// <summary>What the library leaves undone: loading it, the check of a workbook's size, and finding all hidden rows.</summary>
internal static class Workbook
{
    /// <summary>Sheets shrink to a tenth or a twentieth, and the most that Zip can do is a thousandth.</summary>
    private const int LargestExpansion = 200;

    /// <summary>Up to this size, any expansion is harmless.</summary>
    private const long SmallBytes = 50_000_000;

    public static Table Open(DataFile file, string? worksheet, HashSet<string> wanted, CancellationToken cancellation)
    {
        if (FileSignature.IsZip(file.Start))
        {
            CheckUnpackedSize(file);
        }

        // The module's loader leaves this library out, so that importing is no slower for those who open no workbook.
        var own = typeof(Workbook).Assembly;
        var library = Path.Combine(Path.GetDirectoryName(own.Location)!, "ExcelDataReader.dll");
        AssemblyLoadContext.GetLoadContext(own)!.LoadFromAssemblyPath(library);
        return WorksheetTable.Open(file, worksheet, wanted, cancellation);
    }

    public static FaultException Unreadable(string name, Exception cause) => Fault.Of(FaultKind.InvalidData, "DataIsWorkbook",
        $"{name} is damaged, has a password, or is another kind of archive than an Excel workbook (.xlsx, .xlsb or .xls): " +
        $"{cause.Message.TrimEnd('.')}. Unpack it, or open it in your spreadsheet program and save the sheet as CSV.", cause);

    /// <summary>The rows of an .xlsx that say hidden="true", as LibreOffice writes it. The library knows only Excel's "1".</summary>
    public static HashSet<int> HiddenRows(DataFile file, string sheet)
    {
        using var archive = new ZipArchive(file.Stream, ZipArchiveMode.Read, leaveOpen: true);
        var id = Tags("workbook.xml", "sheet").Where(tag => tag["name"] == sheet).Select(tag => tag["r:id"]).FirstOrDefault();
        var parts = Tags("workbook.xml.rels", "Relationship").Where(tag => tag["Id"] == id).Select(tag => tag["Target"] ?? "");
        var rows = parts.SelectMany(part => Tags(part, "row")).Select((tag, index) => (Tag: tag, Line: index + 1));
        return [.. rows.Where(row => row.Tag["hidden"] == "true").Select(row => int.TryParse(row.Tag["r"], out var own) ? own : row.Line)];

        IEnumerable<XmlReader> Tags(string part, string name)
        {
            var entry = archive.Entries.FirstOrDefault(entry => $"/{entry.FullName}".EndsWith(part, StringComparison.OrdinalIgnoreCase));
            using var xml = entry is null ? null : XmlReader.Create(entry.Open());
            while (xml?.Read() == true)
            {
                if (xml.NodeType == XmlNodeType.Element && xml.LocalName == name)
                {
                    yield return xml;
                }
            }
        }
    }

    // .NET unpacks no more of an entry than the archive declares, so a false size cannot get past this.
    private static void CheckUnpackedSize(DataFile file)
    {
        try
        {
            using var archive = new ZipArchive(file.Stream, ZipArchiveMode.Read, leaveOpen: true);
            var bytes = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
            var limit = Math.Clamp(LargestExpansion * file.Stream.Length, SmallBytes, DataLimits.UnpackedBytes);
            if (bytes > limit)
            {
                throw Fault.Of(FaultKind.LimitsExceeded, "DataTooLarge",
                    $"{file.Name} unpacks to {bytes:N0} bytes. The limit is {limit:N0} for a workbook of its size, " +
                    $"and {DataLimits.UnpackedBytes:N0} for any. Save the sheet as CSV.");
            }
        }
        catch (InvalidDataException error)
        {
            throw Unreadable(file.Name, error);
        }
    }
}
