using System.IO.Compression;
using System.Runtime.Loader;

namespace TwinkleGa.Data.Tables.Workbooks;

/// <summary>What comes before a workbook is read: the check of its size, and loading the library.</summary>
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
