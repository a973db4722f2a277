namespace TwinkleGa.Core.Tests.Layering;

public sealed class StructureTests
{
    private static readonly SourceProject[] Projects = [SourceProject.Read("TwinkleGa.Core"), SourceProject.Read("TwinkleGa")];

    [Fact]
    public void FoldersDependOnEachOtherOneWayOnly()
    {
        Assert.All(Projects, project => Assert.NotEmpty(project.Uses()));
        var cycles = Projects.SelectMany(Cycles).ToList();
        Assert.True(cycles.Count == 0, $"These folders depend on each other:\n{string.Join("\n\n", cycles)}");
    }

    [Fact]
    public void NoTwoTypesShareAName()
    {
        var shared = SharedNames(Projects);
        Assert.True(shared.Count == 0, $"These types share a name:\n{string.Join('\n', shared)}");
    }

    [Fact]
    public void ACycleThroughAThirdFolderIsFoundWithinOneNamespace()
    {
        var project = new SourceProject("P", new()
        {
            ["P/A/One.cs"] = "class One { Two next; }",
            ["P/B/Inner/Two.cs"] = "class Two { int size = 1.Tripled(); }",
            ["P/Three.cs"] = "static class Three { public static int Tripled(this int value) => new List<One>().Count; }",
        });

        var cycle = Assert.Single(Cycles(project));
        Assert.Contains("P/A/One.cs names Two", cycle, StringComparison.Ordinal);
        Assert.Contains("P/B/Inner/Two.cs names Three", cycle, StringComparison.Ordinal);
        Assert.Contains("P/Three.cs names One", cycle, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("P/A", "P/B", "One other;", 1)]
    [InlineData("P/A", "P/B", "int One => 1; int Twice => 2 * One; /* One */", 0)]
    [InlineData("P/A/X", "P/A/Y", "One other;", 0)]
    [InlineData("TwinkleGa.Core/Search/X", "TwinkleGa.Core/Search/Y", "One other;", 1)]
    public void OnlyTypesOfAnotherFolderMakeACycle(string first, string second, string members, int cycles)
    {
        var project = new SourceProject("P", new()
        {
            [$"{first}/One.cs"] = "class One { Two other; }",
            [$"{second}/Two.cs"] = $"class Two {{ {members} }}",
        });

        Assert.Equal(cycles, Cycles(project).Count);
    }

    [Fact]
    public void ASharedNameIsFoundAcrossProjectsButNotAmongGenericTwins()
    {
        var first = new SourceProject("P", new() { ["P/Table.cs"] = "class Table; class Twin; class Twin<T>;" });
        var second = new SourceProject("Q", new() { ["Q/Table.cs"] = "namespace Other; record Table;" });

        Assert.Equal(["Table: P/Table.cs, Q/Table.cs"], SharedNames([first, second]));
    }

    private static List<string> SharedNames(SourceProject[] projects) =>
    [
        .. projects.SelectMany(project => project.Types())
            .GroupBy(type => type.Name)
            .Where(types => !AreOneTypeOrGenericTwins([.. types]))
            .Select(types => $"{types.Key}: {string.Join(", ", types.Select(type => type.File))}"),
    ];

    private static bool AreOneTypeOrGenericTwins((string Name, int Arity, string File)[] types) =>
        types.All(type => type.File == types[0].File) && types.DistinctBy(type => type.Arity).Count() == types.Length;

    /// <summary>Describes the shortest cycle through each folder that lies on one.</summary>
    private static List<string> Cycles(SourceProject project)
    {
        var uses = project.Uses().Where(use => use.From != use.To).Distinct().ToList();
        var dependencies = uses.GroupBy(use => (use.From, use.To)).ToLookup(group => group.Key.From, group => group.ToArray());
        return
        [
            .. dependencies.Select(folder => ShortestCycle(folder.Key, dependencies))
                .Where(cycle => cycle.Length > 0)
                .Select(cycle => string.Join('\n', cycle.Select(Describe).Order(StringComparer.Ordinal)))
                .Distinct(),
        ];
    }

    /// <summary>A breadth-first search. Each step of a path holds all the uses that lead from one folder to the next.</summary>
    private static TypeUse[][] ShortestCycle(string start, ILookup<string, TypeUse[]> dependencies)
    {
        var visited = new HashSet<string>();
        var paths = new Queue<TypeUse[][]>(dependencies[start].Select(step => new[] { step }));
        while (paths.TryDequeue(out var path))
        {
            var end = path[^1][0].To;
            if (end == start)
            {
                return path;
            }

            if (visited.Add(end))
            {
                foreach (var step in dependencies[end])
                {
                    paths.Enqueue([.. path, step]);
                }
            }
        }

        return [];
    }

    private static string Describe(TypeUse[] step)
    {
        var files = step.GroupBy(use => use.File, use => use.Type).Select(types => $"\n    {types.Key} names {string.Join(", ", types)}");
        return $"{step[0].From} -> {step[0].To}{string.Concat(files)}";
    }
}
