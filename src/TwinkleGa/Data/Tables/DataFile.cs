namespace TwinkleGa.Data.Tables;

/// <summary>An open file of a size that a fit takes.</summary>
internal sealed class DataFile : IDisposable
{
    public const int BlockSize = 1 << 15;

    public DataFile(string path)
    {
        Name = $"'{Path.GetFileName(path)}'";

        // A spreadsheet or a logger may have the file open for writing.
        Stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, BlockSize);
        try
        {
            if (!Stream.CanSeek)
            {
                throw new IOException("It is a pipe or a device, not a file.");
            }

            DataLimits.Check(Name, Stream.Length, DataLimits.FileBytes, "bytes");
            var start = new byte[2 * BlockSize];
            Start = start[..Stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        }
        catch
        {
            Stream.Dispose();
            throw;
        }
    }

    /// <summary>How messages name it.</summary>
    public string Name { get; }

    public Stream Stream { get; }

    /// <summary>Its first bytes.</summary>
    public byte[] Start { get; }

    public void Dispose() => Stream.Dispose();
}
