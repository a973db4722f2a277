namespace TwinkleGa.Core.Tests.Layering;

/// <summary>A file's use of a type, which makes the file's folder depend on the type's.</summary>
internal sealed record TypeUse(string File, string Type, string DeclaringFile)
{
    public string From => FolderOf(File);

    public string To => FolderOf(DeclaringFile);

    /// <summary>A first-level folder includes its subfolders, except that each search stands alone.</summary>
    private static string FolderOf(string file)
    {
        var depth = file.StartsWith("TwinkleGa.Core/Search/", StringComparison.Ordinal) ? 3 : 2;
        return string.Join('/', file.Split('/').SkipLast(1).Take(depth));
    }
}
