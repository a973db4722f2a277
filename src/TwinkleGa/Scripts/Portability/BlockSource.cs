using System.Management.Automation.Language;

namespace TwinkleGa.Scripts.Portability;

/// <summary>A script block as text, from which any runspace can make its own. Its lines keep their numbers.</summary>
internal sealed record BlockSource(string Text, string? File)
{
    public static BlockSource Of(ScriptBlock block)
    {
        var body = Syntax.BodyOf(block);
        var source = body.Extent.StartScriptPosition.GetFullScript();
        var (start, end) = Syntax.Inside(body);
        var function = body.Parent as FunctionDefinitionAst;
        var attributes = body.ParamBlock?.Attributes.Select(attribute => attribute.Extent.Text) ?? [];
        var parameters = Syntax.ParametersOf(body).Select(parameter => parameter.Extent.Text);
        var hasParameters = body.ParamBlock is not null || function?.Parameters is not null;
        var head = hasParameters ? $"{string.Concat(attributes)}param({string.Join(',', parameters)}) " : "";
        var padding = new string('\n', Math.Max(0, source.AsSpan(0, start).Count('\n') - head.Count(character => character == '\n')));
        var isFilter = function is { IsFilter: true } && body.ProcessBlock is { Unnamed: true };
        var statements = isFilter ? $"process {{{source[start..end]}}}" : source[start..end];
        return new($"{Syntax.NamespacesOf(body)}{head}{padding}{statements}", block.File);
    }

    public ScriptBlock Parse() => Parser.ParseInput(Text, File, out _, out _).GetScriptBlock();
}
