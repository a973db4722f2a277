using System.Globalization;
using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Matches the arguments of a command to a function's parameters, by full name and by position.</summary>
internal static class Parameters
{
    /// <summary>Null for a parameter without a type.</summary>
    public static Type? TypeOf(ParameterAst parameter) => parameter.Attributes.OfType<TypeConstraintAst>().ToList() switch
    {
        [] => null,
        [var only] => Members.Resolve(only.TypeName),
        _ => throw new NotCompiledException("a parameter with several types", parameter),
    };

    /// <summary>Computes the arguments in the order written, and passes on the value of each parameter.</summary>
    public static Operand Bind(Site site, CommandAst call, ScriptBlockAst function, Func<Operand[], Operand> use)
    {
        var parameters = Syntax.ParametersOf(function).ToList();
        CheckAttributes(function, parameters);
        var given = Match(call, parameters);
        if (call.CommandElements is [var name, ParenExpressionAst first] && name.Extent.EndOffset == first.Extent.StartOffset
            && Syntax.WithoutParentheses(first) is ArrayLiteralAst)
        {
            throw new NotCompiledException("a function that is called like a method, which strict mode forbids", call);
        }

        return Operand.LetAll(given.Select(pair => Argument(site, pair.Argument, TypeOf(pair.Parameter))), arguments =>
            Operand.LetAll(parameters.Select(parameter => given.FindIndex(pair => pair.Parameter == parameter) is >= 0 and var index
                ? Admit(parameter, arguments[index])
                : Default(site, parameter)), use));
    }

    private static List<(ParameterAst Parameter, ExpressionAst Argument)> Match(CommandAst call, List<ParameterAst> parameters)
    {
        HashSet<ParameterAst> bound = [];
        return CommandArgument.Match(call, parameters).ConvertAll(pair => pair is ({ } parameter, { Name: var name, Value: { } value })
            && bound.Add(parameter) && (name is null || Syntax.IsVariable(parameter.Name, name.ParameterName))
            ? (parameter, value)
            : throw new NotCompiledException("an argument that is not given once, by position or by its parameter's full name", call));
    }

    private static Operand Argument(Site site, ExpressionAst argument, Type? type)
    {
        // As an argument, -1.5 is text. A typed parameter reads it as a number, and an untyped one keeps the text.
        if (argument is StringConstantExpressionAst text && (type == typeof(double) || type == typeof(int))
            && LanguagePrimitives.TryConvertTo(text.Value, type, CultureInfo.InvariantCulture, out var number)
            && text.Value.All(character => char.IsAsciiDigit(character) || character is '-' or '.' or 'e'))
        {
            return Operand.Constant(number);
        }

        // As an argument, 1.0 remembers how it was written.
        var isRespelled = argument is ConstantExpressionAst { Value: not string } literal
            && Convert.ToString(literal.Value, CultureInfo.InvariantCulture) != literal.Extent.Text;
        return isRespelled && type?.IsValueType != true && site.Compilation.MakesText
            ? throw new NotCompiledException("a number that may be turned back into the text that it was written as", argument)
            : site.Value(argument);
    }

    private static Operand Admit(ParameterAst parameter, Operand argument)
    {
        var value = (IsMandatory(parameter) ? argument.NotNull() : argument.Stored()).Constrain(TypeOf(parameter));
        if (!IsMandatory(parameter) || value.Shape.IsNumber || value.Shape == Shape.Bool)
        {
            return value;
        }

        // A mandatory parameter refuses what is empty.
        return value.Let(held => held.After(Emit.Require(held.Shape is ArrayShape { Element.IsNumber: true }
            ? Expression.GreaterThan(Arrays.Count(held), Expression.Constant(0))
            : Emit.Call(AnyMethods.IsFilled, held.ToAny()))));
    }

    private static Operand Default(Site site, ParameterAst parameter) => parameter.DefaultValue switch
    {
        null when parameter.Attributes.Count == 0 => Captures.Of(null),
        { } value when !IsMandatory(parameter) && !value.All<CommandAst>().Any()
            && value.All<VariableExpressionAst>().All(variable => variable.IsConstantVariable()) =>
            site.Value(value).Constrain(TypeOf(parameter)),
        _ => throw new NotCompiledException($"a call that leaves out {parameter.Name.Extent.Text}, which has no constant default"),
    };

    private static bool IsMandatory(ParameterAst parameter) => Syntax.FindSetting(parameter, "Mandatory") is not null;

    /// <summary>Allows the attributes that leave the binding as it is without them.</summary>
    private static void CheckAttributes(ScriptBlockAst function, List<ParameterAst> parameters)
    {
        var attributes = parameters.SelectMany(parameter => parameter.Attributes.OfType<AttributeAst>())
            .Concat(function.ParamBlock?.Attributes ?? Enumerable.Empty<AttributeAst>()).ToList();
        var arePositionsInOrder = parameters
            .Select(parameter => (Syntax.FindSetting(parameter, "Position")?.Argument as ConstantExpressionAst)?.Value)
            .SequenceEqual(parameters.Select((_, index) => (object)index));
        foreach (var attribute in attributes)
        {
            var type = attribute.TypeName.GetReflectionAttributeType();
            var isPlain = (type == typeof(ParameterAttribute) || type == typeof(CmdletBindingAttribute))
                && attribute.PositionalArguments.Count == 0
                && attribute.NamedArguments.Select(setting => setting.ArgumentName.ToUpperInvariant())
                    .All(name => name is "MANDATORY" or "HELPMESSAGE" || (name == "POSITION" && arePositionsInOrder));
            if (!isPlain && type != typeof(OutputTypeAttribute))
            {
                throw new NotCompiledException("an attribute that checks or moves a parameter", attribute);
            }
        }
    }
}
