using System.Management.Automation.Language;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Checks;

/// <summary>A script's block, the functions and captured blocks that it can call, and where it calls them.</summary>
internal sealed class CallGraph
{
    private readonly Dictionary<string, ScriptBlockAst> _callees = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<ScriptBlockAst> _bodies;
    private readonly ILookup<ScriptBlockAst?, CommandAst> _calls;

    public CallGraph(CapturedScript script)
    {
        foreach (var (name, function) in script.Functions)
        {
            _callees[name] = Syntax.BodyOf(function);
        }

        foreach (var (name, value) in script.Variables)
        {
            if (Values.Unwrap(value) is ScriptBlock block && block.Module == script.Block.Module)
            {
                _callees[$"${name}"] = Syntax.BodyOf(block);
            }
        }

        Root = script.Ast;
        Nodes = [.. _callees.Values.Prepend(script.Ast).SelectMany(body => body.All<Ast>()).Distinct()];
        _bodies = [script.Ast, .. _callees.Values];
        foreach (var function in Nodes.OfType<FunctionDefinitionAst>())
        {
            _callees[function.Name] = function.Body;
            _bodies.Add(function.Body);
        }

        _calls = Nodes.OfType<CommandAst>().ToLookup(Callee);
    }

    public ScriptBlockAst Root { get; }

    /// <summary>Every node of every body.</summary>
    public IReadOnlyList<Ast> Nodes { get; }

    public IEnumerable<ScriptBlockAst> Bodies => _bodies;

    /// <summary>What a call passes for a parameter; null where it passes nothing, or where that is not plain to see.</summary>
    public static Ast? ArgumentOf(CommandAst call, IReadOnlyList<ParameterAst> parameters, ParameterAst wanted)
    {
        var given = CommandArgument.Match(call, parameters);
        var argument = given.Find(pair => pair.Parameter == wanted).Argument;
        var isUnclear = given.Exists(pair => pair is (null, { Name: not null }) or (_, { Value: VariableExpressionAst { Splatted: true } }))
            || (argument?.Name is null && parameters.Any(parameter => Syntax.FindSetting(parameter, "Position") is not null));
        return isUnclear ? null : argument?.Value;
    }

    /// <summary>Null for a command that is none of the user's.</summary>
    public ScriptBlockAst? Callee(CommandAst call) =>
        _callees.GetValueOrDefault(call.GetCommandName() ?? call.CommandElements[0].Extent.Text);

    public IEnumerable<CommandAst> CallsOf(ScriptBlockAst body) => _calls[body];

    public ScriptBlockAst BodyOf(Ast node) =>
        node.Ancestors()
            .Select(parent => (parent as FunctionDefinitionAst)?.Body ?? parent)
            .OfType<ScriptBlockAst>()
            .First(_bodies.Contains);

    /// <summary>The nodes around a node, from the innermost to the last one within its body.</summary>
    public IEnumerable<Ast> Around(Ast node) =>
        node.Ancestors().TakeWhile(parent => parent is not FunctionDefinitionAst && !_bodies.Contains(parent));

    /// <summary>The full name of the built-in command for pipelines that a call names; otherwise null.</summary>
    public string? BuiltIn(CommandAst call) => Callee(call) is not null ? null : call.GetCommandName()?.ToUpperInvariant() switch
    {
        "FOREACH-OBJECT" or "FOREACH" or "%" => "ForEach-Object",
        "WHERE-OBJECT" or "WHERE" or "?" => "Where-Object",
        "SORT-OBJECT" or "SORT" => "Sort-Object",
        "MEASURE-OBJECT" or "MEASURE" => "Measure-Object",
        "SELECT-OBJECT" or "SELECT" => "Select-Object",
        "GROUP-OBJECT" or "GROUP" => "Group-Object",
        "IMPORT-CSV" or "IPCSV" or "CONVERTFROM-CSV" => "Import-Csv",
        "MEASURE-COMMAND" => "Measure-Command",
        _ => null,
    };
}
