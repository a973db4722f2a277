using System.Management.Automation.Language;

namespace TwinkleGa.Scripts;

/// <summary>Which variables one script block reads from outside itself, and which it sets.</summary>
internal sealed class NameUsage
{
    private static readonly string[] SettersByName =
    [
        "Set-Variable", "New-Variable", "set", "sv", "nv", "Invoke-Expression", "iex", "Import-Module", "ipmo", "Import-LocalizedData",
        "Set-Item", "New-Item",
    ];

    private static readonly string[] Interpreters = ["Invoke-Expression", "iex", "Invoke-Command", "icm", "Get-Variable", "gv"];

    private static readonly string[] VariableParameters =
    [
        "OutVariable", "ErrorVariable", "WarningVariable", "InformationVariable", "PipelineVariable", "Variable", "SessionVariable",
        "ResponseHeadersVariable", "StatusCodeVariable", "BindingVariable",
    ];

    private static readonly string[] VariableParameterAliases = ["ov", "ev", "wv", "iv", "pv", "sv", "rhv"];

    private static readonly string[] Remoters = ["Invoke-Command", "icm", "Start-Job", "sajb", "Start-ThreadJob"];

    private static readonly string[] ForEachNames = ["ForEach-Object", "foreach", "%"];

    // A name is surely set within Region from the offset From on.
    private readonly List<(string Name, Ast Region, int From)> _definitions = [];
    private readonly HashSet<VariableExpressionAst> _pureWrites = [];

    public NameUsage(ScriptBlockAst body)
    {
        foreach (var node in body.All<Ast>())
        {
            Visit(node);
        }

        var usings = OwnUsings(body).ToHashSet();
        OuterReads = [.. body.All<VariableExpressionAst>().Where(IsOuterRead)];

        bool IsOuterRead(VariableExpressionAst variable) => IsPlain(variable.VariablePath)
            && !_pureWrites.Contains(variable)
            && !usings.Contains(variable)
            && !IsSurelySet(variable);
    }

    /// <summary>Reads that may see a variable of the caller's.</summary>
    public IReadOnlyList<VariableExpressionAst> OuterReads { get; }

    public HashSet<string> Written { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Names set through $script: or $global:, whose plain reads must see the live variable.</summary>
    public HashSet<string> WrittenOutside { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>True when the block can set variables that its text does not name.</summary>
    public bool SetsUnknownNames { get; private set; }

    /// <summary>The commands that the block calls by name.</summary>
    public List<string> Commands { get; } = [];

    /// <summary>True when the block runs a script file, a string, or whatever a variable holds.</summary>
    public bool RunsUnseenCode { get; private set; }

    /// <summary>The variables of the block's own $using: expressions.</summary>
    public static IEnumerable<VariableExpressionAst> OwnUsings(ScriptBlockAst body) =>
        body.All<UsingExpressionAst>().Where(use => IsOurs(use, body)).Select(UsingExpressionAst.ExtractUsingVariable);

    /// <summary>False for a $using: that belongs to a job or a remote call within the block.</summary>
    public static bool IsOurs(UsingExpressionAst use, ScriptBlockAst body) => !use.Ancestors()
        .TakeWhile(node => node != body)
        .Any(node => node is ScriptBlockExpressionAst { Parent: CommandAst command } && RunsElsewhere(command));

    private static bool RunsElsewhere(CommandAst command) => IsOneOf(command.GetCommandName(), Remoters)
        || (IsOneOf(command.GetCommandName(), ForEachNames) && command.CommandElements.Any(element => Abbreviates(element, "Parallel")));

    private static bool IsPlain(VariablePath path) =>
        path.IsUnqualified || path.UserPath.StartsWith("variable:", StringComparison.OrdinalIgnoreCase);

    private static bool IsOneOf(string? name, string[] names) =>
        names.Contains(name?[(name.LastIndexOf('\\') + 1)..], StringComparer.OrdinalIgnoreCase);

    private static bool Abbreviates(CommandElementAst? element, string parameter) =>
        element is CommandParameterAst { ParameterName.Length: > 1 } && Syntax.Abbreviates(element, parameter);

    private bool IsSurelySet(VariableExpressionAst read) => _definitions.Exists(definition =>
        definition.Name.Equals(read.Name(), StringComparison.OrdinalIgnoreCase)
        && definition.Region.Encloses(read)
        && read.Extent.StartOffset >= definition.From);

    private void Visit(Ast node)
    {
        switch (node)
        {
            case AssignmentStatementAst assignment:
                var isSure = assignment
                    is { Operator: TokenKind.Equals, Parent: NamedBlockAst or StatementBlockAst or ForStatementAst };
                foreach (var target in Syntax.Targets(assignment.Left))
                {
                    Write(target, isSure ? assignment.Parent : null, assignment.Extent.EndOffset);
                }

                break;
            case UnaryExpressionAst { Child: VariableExpressionAst counter } unary when unary.IsStep():
                Write(counter);
                break;
            case ConvertExpressionAst { Child: VariableExpressionAst referenced } cast
                when cast.Type.TypeName.Name.Equals("ref", StringComparison.OrdinalIgnoreCase):
                Write(referenced);
                break;
            case ForEachStatementAst loop:
                Write(loop.Variable, loop.Body);
                break;
            case ScriptBlockAst block:
                foreach (var parameter in Syntax.ParametersOf(block))
                {
                    Write(parameter.Name, block);
                }

                break;
            case DataStatementAst { Variable: { } name }:
                Written.Add(name);
                break;
            case MemberExpressionAst { Member: StringConstantExpressionAst member }:
                SetsUnknownNames |= member.Value.Equals("PSVariable", StringComparison.OrdinalIgnoreCase);
                RunsUnseenCode |= member.Value.StartsWith("Invoke", StringComparison.OrdinalIgnoreCase);
                break;
            case VariableExpressionAst { VariablePath: { IsDriveQualified: true } path } function
                when path.DriveName.Equals("function", StringComparison.OrdinalIgnoreCase):
                Commands.Add(function.Name());
                break;
            case CommandAst command:
                VisitCommand(command);
                break;
        }
    }

    private void VisitCommand(CommandAst command)
    {
        var called = command.GetCommandName();
        Commands.AddRange(called is null ? [] : [called]);
        RunsUnseenCode |= called is null || called.EndsWith(".ps1", StringComparison.OrdinalIgnoreCase) || IsOneOf(called, Interpreters);
        SetsUnknownNames |= command.InvocationOperator == TokenKind.Dot || IsOneOf(called, SettersByName);
        foreach (var (parameter, value) in CommandArgument.Of(command))
        {
            var namesVariable = IsOneOf(parameter?.ParameterName, VariableParameterAliases)
                || VariableParameters.Any(name => Abbreviates(parameter, name));
            if (namesVariable && value is StringConstantExpressionAst name)
            {
                Written.Add(name.Value[(name.Value.IndexOf(':') + 1)..].TrimStart('+'));
            }
            else
            {
                // A splatted table can hold OutVariable too.
                SetsUnknownNames |= namesVariable || value is VariableExpressionAst { Splatted: true };
            }
        }
    }

    private void Write(VariableExpressionAst variable, Ast? sureWithin = null, int from = 0)
    {
        var isOutside = variable.VariablePath.IsScript || variable.VariablePath.IsGlobal;
        (isOutside ? WrittenOutside : Written).Add(variable.Name());
        if (sureWithin is not null && !isOutside && !variable.VariablePath.IsDriveQualified)
        {
            _definitions.Add((variable.Name(), sureWithin, from));
            _pureWrites.Add(variable);
        }
    }
}
