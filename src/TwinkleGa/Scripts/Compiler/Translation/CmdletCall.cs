using System.Management.Automation.Language;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>A call of one of PowerShell's own cmdlets, with its arguments under their parameters' full names.</summary>
internal sealed class CmdletCall
{
    private readonly Dictionary<string, ExpressionAst?> _named = [];
    private readonly Queue<ExpressionAst> _positional = [];

    private CmdletCall(CommandAst command, CmdletInfo cmdlet)
    {
        Ast = command;
        Name = cmdlet.Name;
        foreach (var (written, argument) in CommandArgument.Of(command, name => Resolve(cmdlet, name).SwitchParameter))
        {
            if (written is null)
            {
                _positional.Enqueue(argument!);
            }
            else if (Resolve(cmdlet, written) is var parameter
                && (parameter.SwitchParameter != (argument is null) || !_named.TryAdd(parameter.Name, argument)))
            {
                throw new NotCompiledException("this way to give a parameter", written);
            }
        }
    }

    public CommandAst Ast { get; }

    public string Name { get; }

    /// <summary>The switches that have not been taken yet.</summary>
    public IReadOnlyList<string> Switches => [.. _named.Where(given => given.Value is null).Select(given => given.Key)];

    /// <summary>Null unless the command is a plain call of a cmdlet that comes with PowerShell.</summary>
    public static CmdletCall? Of(Site site, CommandAst command)
    {
        var assumptions = site.Compilation.Assumptions;
        if (command is not { InvocationOperator: TokenKind.Unknown, Redirections.Count: 0 } || command.GetCommandName() is not { } name
            || site.Scope.Root.Functions.ContainsKey(name) || assumptions.Resolve(name) is not { } cmdlet
            || site.Scope.Root.Functions.ContainsKey(cmdlet.Name)
            || cmdlet.ModuleName is not ("Microsoft.PowerShell.Core" or "Microsoft.PowerShell.Utility")
            || !(cmdlet.Noun == "Object" || cmdlet.Name == "Out-Null"))
        {
            return null;
        }

        assumptions.IsBuiltIn(name, cmdlet);
        assumptions.NoDefaultParameters();
        return new CmdletCall(command, cmdlet);
    }

    public bool TakeSwitch(string parameter) => _named.Remove(parameter);

    /// <summary>Null where the parameter is not given by name.</summary>
    public ExpressionAst? Take(string parameter) => _named.Remove(parameter, out var argument) ? argument : null;

    /// <summary>The parameter by name, or else the next argument without one.</summary>
    public ExpressionAst? TakePositional(string parameter) => Take(parameter) ?? (_positional.TryDequeue(out var next) ? next : null);

    /// <summary>Refuses whatever has not been taken.</summary>
    public void Finish()
    {
        if (_named.Count > 0 || _positional.Count > 0)
        {
            throw new NotCompiledException(_named.Count > 0 ? $"{Name} -{_named.Keys.First()}" : $"this argument of {Name}", Ast);
        }
    }

    public NotCompiledException Refuse() => new($"this call of {Name}", Ast);

    private static ParameterMetadata Resolve(CmdletInfo cmdlet, CommandParameterAst written)
    {
        try
        {
            return cmdlet.ResolveParameter(written.ParameterName);
        }
        catch (ParameterBindingException)
        {
            throw new NotCompiledException($"a parameter that {cmdlet.Name} does not have", written);
        }
    }
}
