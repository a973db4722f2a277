using System.Collections.Concurrent;
using System.Management.Automation.Language;
using System.Text;
using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Scripts;

/// <summary>
/// Rewrites a user's block so that everything it is given arrives as a positional parameter: the cheapest binding
/// there is, and the only one under which `$r += 1` starts from the value of $r.
/// </summary>
internal static class ScriptRewriter
{
    /// <summary>A parameter with the names that the block's $PSBoundParameters must not show, so that it can be splatted.</summary>
    public const string HiddenNames = "__hidden";

    /// <summary>
    /// PowerShell interprets a new block at first, and then compiles it and each of its loops, which costs as much as thousands of
    /// calls. So a script's blocks are kept for as long as its problem lives, and no later run pays again.
    /// </summary>
    private static readonly ConditionalWeakTable<CapturedScript, ConcurrentDictionary<string, ScriptBlock>> Known = [];

    /// <summary>A block that is the caller's own to bind.</summary>
    public static ScriptBlock Rewrite(CapturedScript script, IReadOnlyList<string> parameters, ClosingComparisons? closing)
    {
        var source = new BlockSource(TextOf(script.Ast, parameters, closing), script.Block.File);

        // A class belongs to the runspace that first runs its definition.
        return script.Ast.All<TypeDefinitionAst>().Any()
            ? source.Parse()
            : BlockScope.Clone(Known.GetOrCreateValue(script).GetOrAdd(source.Text, _ => source.Parse()));
    }

    /// <summary>The lines keep their numbers, so that errors point into the user's own file.</summary>
    private static string TextOf(ScriptBlockAst body, IReadOnlyList<string> parameters, ClosingComparisons? closing)
    {
        var source = body.Extent.StartScriptPosition.GetFullScript();
        var (start, end) = Syntax.Inside(body);
        var usings = NameUsage.OwnUsings(body).OrderBy(read => read.Extent.StartOffset).ToList();

        var text = new StringBuilder(Syntax.NamespacesOf(body));
        text.Append("param(").AppendJoin(',', Declarations()).Append(") ");
        if (parameters.Contains(HiddenNames))
        {
            text.Append($"foreach (${HiddenNames} in ${HiddenNames}) {{ $null = $PSBoundParameters.Remove(${HiddenNames}) }}; ");
        }

        text.Append('\n', source.AsSpan(0, start).Count('\n'));
        var verdicts = closing?.Verdicts ?? [];

        // An inner loop or a switch hides $_, so each block of ForEach-Object keeps its item under a name of its own.
        var edits = verdicts.SelectMany(verdict => verdict.Loops).OfType<ScriptBlockAst>().Distinct()
            .Select(block => (From: Syntax.Inside(block).Start, To: Syntax.Inside(block).Start, Text: $"{Item(block)}=$_;"))
            .Concat(verdicts.Select((verdict, number) => (
                From: verdict.Expression.Extent.StartOffset, To: verdict.Expression.Extent.EndOffset, Text: Sides(verdict, number))));
        foreach (var edit in edits.OrderBy(edit => edit.From))
        {
            text.Append(Copy(start, edit.From)).Append(edit.Text);
            start = edit.To;
        }

        return text.Append(Copy(start, end)).ToString();

        string Sides(Verdict verdict, int number)
        {
            var values = verdict.Sides.Select(side => $"({CopyNode(side)})").Concat(verdict.Loops.Select(Item));
            return $",('{ClosingComparisons.Marker}',{number},{string.Join(',', values)})";
        }

        // The user's own declaration lends its type; one that we do not supply keeps its default.
        IEnumerable<string> Declarations()
        {
            var declared = Syntax.ParametersOf(body)
                .ToDictionary(parameter => parameter.Name.Name(), StringComparer.OrdinalIgnoreCase);
            var others = declared.Keys.Except(parameters, declared.Comparer)
                .Select(name => $"{Declare(name)}={CopyNode(declared[name].DefaultValue)}");
            return parameters.Select(Declare).Concat(others);

            string Declare(string name)
            {
                var types = declared.GetValueOrDefault(name)?.Attributes.OfType<TypeConstraintAst>() ?? [];
                return string.Concat(types.Select(type => type.Extent.Text)) + Reference(name);
            }
        }

        string CopyNode(Ast node) => Copy(node.Extent.StartOffset, node.Extent.EndOffset);

        string Copy(int from, int to)
        {
            var copy = new StringBuilder();
            foreach (var read in usings.Where(read => read.Extent.StartOffset >= from && read.Extent.EndOffset <= to).ToList())
            {
                var key = CapturedScript.UsingKey(read.Name());
                copy.Append(source, from, read.Extent.StartOffset - from).Append(read.Splatted ? $"@{key}" : Reference(key));
                from = read.Extent.EndOffset;
            }

            return copy.Append(source, from, to - from).ToString();
        }
    }

    private static string Item(Ast loop) =>
        loop is ScriptBlockAst ? $"$__item{loop.Extent.StartOffset}" : OutputStatements.ItemOf(loop)?.Extent.Text ?? "$null";

    private static string Reference(string name) => $"${{{CodeGeneration.EscapeVariableName(name)}}}";
}
