using System.Management.Automation.Language;

namespace TwinkleGa.Scripts;

/// <summary>One argument of a call, with the parameter that is written before it, if any. A switch has no value.</summary>
internal sealed record CommandArgument(CommandParameterAst? Name, ExpressionAst? Value)
{
    /// <summary>In the order written. Where the switches are not known, each is taken to have the value that follows it.</summary>
    public static IEnumerable<CommandArgument> Of(CommandAst call, Func<CommandParameterAst, bool>? isSwitch = null)
    {
        var elements = call.CommandElements;
        for (var index = 1; index < elements.Count; index++)
        {
            yield return elements[index] is CommandParameterAst name
                ? new(name, name.Argument ?? (TakesNext(name, index) ? (ExpressionAst)elements[++index] : null))
                : new(null, (ExpressionAst)elements[index]);
        }

        bool TakesNext(CommandParameterAst name, int index) =>
            isSwitch?.Invoke(name) != true && elements.ElementAtOrDefault(index + 1) is ExpressionAst;
    }

    /// <summary>Those for one of the user's functions, each with the parameter that takes it, if any. Attributes are not heeded.</summary>
    public static List<(ParameterAst? Parameter, CommandArgument Argument)> Match(CommandAst call, IReadOnlyList<ParameterAst> parameters)
    {
        var given = Of(call, name => IsSwitch(Named(name))).ToList();
        var open = new Queue<ParameterAst?>(parameters.Where(one => !IsSwitch(one)).Except(given.Select(one => Named(one.Name))));
        return given.ConvertAll(argument => (argument.Name is null && open.Count > 0 ? open.Dequeue() : Named(argument.Name), argument));

        static bool IsSwitch(ParameterAst? parameter) => parameter?.StaticType == typeof(SwitchParameter);

        ParameterAst? Named(CommandParameterAst? name) =>
            parameters.Where(parameter => Syntax.Abbreviates(name, parameter.Name.Name())).MinBy(parameter => parameter.Name.Name().Length);
    }
}
