using System.Management.Automation.Language;
using System.Text;

namespace TwinkleGa.Scripts;

/// <summary>
/// Rewrites a user's block so that everything it is given arrives as a positional parameter: the cheapest binding
/// there is, and the only one under which `$r += 1` starts from the value of $r.
/// </summary>
internal static class ScriptRewriter
{
    /// <summary>A parameter with the names that the block's $PSBoundParameters must not show, so that it can be splatted.</summary>
    public const string HiddenNames = "__hidden";

    /// <summary>The lines keep their numbers, so that errors point into the user's own file.</summary>
    public static string Rewrite(ScriptBlockAst body, IReadOnlyList<string> parameters, ClosingComparisons? closing)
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
        if (closing is null)
        {
            return text.Append(Copy(start, end)).ToString();
        }

        var sides = closing.Clauses.SelectMany(clause => new[] { clause.Left, clause.Right }).Select(side => $"({CopyNode(side)})");
        return text.Append(Copy(start, closing.Expression.Extent.StartOffset))
            .Append($",('{ClosingComparisons.Marker}',").AppendJoin(',', sides).Append(')')
            .Append(Copy(closing.Expression.Extent.EndOffset, end)).ToString();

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

    private static string Reference(string name) => $"${{{CodeGeneration.EscapeVariableName(name)}}}";
}
