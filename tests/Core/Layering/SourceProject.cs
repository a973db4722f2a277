using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TwinkleGa.Core.Tests.Layering;

/// <summary>A project's source files, with each name in them bound as the compiler binds it.</summary>
internal sealed class SourceProject
{
    private static readonly string[] ImplicitUsings =
        ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "System.Threading.Tasks"];

    private readonly CSharpCompilation _compilation;

    /// <param name="files">Each file's text by its path, which starts with the project's name and has forward slashes.</param>
    public SourceProject(string name, Dictionary<string, string> files, params IEnumerable<string> usings)
    {
        var globalUsings = string.Concat(ImplicitUsings.Concat(usings).Select(space => $"global using {space};"));
        var trees = files.Select(file => CSharpSyntaxTree.ParseText(file.Value, path: file.Key));

        // Libraries that the tests do not load stay unbound, which is harmless: only the project's own types count.
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != name)
            .Select(path => MetadataReference.CreateFromFile(path));
        _compilation = CSharpCompilation.Create(name, trees.Append(CSharpSyntaxTree.ParseText(globalUsings)), references);
    }

    public static Dictionary<string, string> ReadTexts(string name)
    {
        var source = Path.Combine(RepositoryRoot(), "src");
        return Directory.EnumerateFiles(Path.Combine(source, name), "*.cs", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .ToDictionary(path => Path.GetRelativePath(source, path).Replace('\\', '/'), File.ReadAllText);
    }

    public static SourceProject Read(string name)
    {
        var usings = XDocument.Load(Path.Combine(RepositoryRoot(), "src", name, $"{name}.csproj")).Descendants("Using");
        return new SourceProject(name, ReadTexts(name), usings.Select(element => element.Attribute("Include")!.Value));
    }

    public IEnumerable<(string Name, int Arity, string File)> Types() =>
        from type in _compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>()
        select (type.Name, type.Arity, FileOf(type));

    /// <summary>Each place where a file names one of the project's types, or calls one of its extension methods.</summary>
    public IEnumerable<TypeUse> Uses() =>
        from tree in _compilation.SyntaxTrees
        let model = _compilation.GetSemanticModel(tree)
        from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
        where !name.IsVar
        let type = TypeBehind(model.GetSymbolInfo(name))
        where type is not null && type.Locations.Any(location => location.IsInSource)
        select new TypeUse(tree.FilePath, type.Name, FileOf(type));

    private static INamedTypeSymbol? TypeBehind(SymbolInfo name) => (name.Symbol ?? name.CandidateSymbols.FirstOrDefault()) switch
    {
        INamedTypeSymbol type => type,
        IMethodSymbol method when method.IsExtensionMethod || method.MethodKind == MethodKind.Constructor => method.ContainingType,
        _ => null,
    };

    private static string FileOf(ISymbol type) => type.Locations.First(location => location.IsInSource).SourceTree!.FilePath;

    private static string RepositoryRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "TwinkleGa.slnx")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException($"{AppContext.BaseDirectory} is not inside the repository.");
        }

        return folder.FullName;
    }
}
