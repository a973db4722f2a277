using System.Collections;
using System.Management.Automation.Language;
using TwinkleGa.Arguments;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Scripts;

/// <summary>Whether $PSDefaultParameterValues reaches a command that a script calls. Compiled code would not obey it.</summary>
internal static class DefaultParameters
{
    public const string Variable = "PSDefaultParameterValues";

    /// <summary>The key of a default that applies to a call as things stand now; null when there is none.</summary>
    public static string? InUse(CapturedScript script, CallOptions options)
    {
        if (options.SettingsFor(script) is { } carried)
        {
            return carried.DefaultInUse;
        }

        var table = script.IsAtHome
            ? BlockScope.Of(script.Block).PSVariable.GetValue(Variable)
            : script.Dependencies.Ambient.GetValueOrDefault(Variable);
        if (Values.Unwrap(table) is not IDictionary { Count: > 0 } defaults || LanguagePrimitives.IsTrue(defaults["Disabled"]))
        {
            return null;
        }

        var calls = script.Bodies.SelectMany(body => body.All<CommandAst>()).Select(call => call.GetCommandName()).OfType<string>();
        var targets = calls.Distinct(StringComparer.OrdinalIgnoreCase).SelectMany(name => Parameters(script, name)).ToList();
        return defaults.Keys.Cast<object>().Select(Values.Text).FirstOrDefault(key => targets.Exists(Pattern(key).IsMatch));
    }

    private static WildcardPattern Pattern(string key) =>
        new(string.Concat(key.Where(letter => letter is not ('\'' or '"' or ' '))), WildcardOptions.IgnoreCase);

    /// <summary>Each of a command's own parameters as a key would name it, by its name and by its aliases.</summary>
    private static IEnumerable<string> Parameters(CapturedScript script, string name)
    {
        if (script.FindFunction(name) is { } function)
        {
            var parameters = Syntax.ParametersOf(function);
            var aliases = parameters.SelectMany(parameter => parameter.Attributes)
                .SelectMany(tag => tag.All<StringConstantExpressionAst>());
            var names = parameters.Select(parameter => parameter.Name.Name()).Concat(aliases.Select(alias => alias.Value));

            // Only an advanced function takes defaults, and it takes an attribute to make one.
            var isAdvanced = function.ParamBlock?.Attributes.Count > 0 || parameters.Any(parameter => parameter.All<AttributeAst>().Any());
            return isAdvanced ? names.Select(parameter => $"{name}:{parameter}") : [];
        }

        var commands = script.IsAtHome ? BlockScope.Of(script.Block).InvokeCommand : null;
        var found = commands?.GetCommand(name, CommandTypes.Alias | CommandTypes.Cmdlet);
        var cmdlet = (found is AliasInfo alias ? alias.ResolvedCommand : found) as CmdletInfo;
        return cmdlet is null ? [] : cmdlet.Parameters.Values
            .Where(parameter => !Cmdlet.CommonParameters.Contains(parameter.Name))
            .SelectMany(parameter => parameter.Aliases.Append(parameter.Name))
            .SelectMany(parameter => new[] { $"{cmdlet.Name}:{parameter}", $"{name}:{parameter}" });
    }
}
