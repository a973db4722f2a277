using System.Linq.Expressions;
using System.Reflection;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Operations;

/// <summary>Calls [Math] and [double], picking the overload that PowerShell picks.</summary>
internal static class MathCalls
{
    /// <param name="casts">The types that arguments are cast to where they stand. PowerShell prefers an overload that has them.</param>
    public static Operand Call(Type type, string name, Operand[] arguments, IReadOnlyCollection<Type> casts, MidpointRounding? rounding)
    {
        var count = arguments.Length + (rounding is null ? 0 : 1);
        var overloads = Array.FindAll(type.GetMethods(BindingFlags.Public | BindingFlags.Static), method =>
            method.Name.Equals(name, StringComparison.OrdinalIgnoreCase) && method.GetParameters().Length == count);
        var isOpen = Array.Exists(arguments, argument => argument.Shape is AnyShape);
        if (isOpen && overloads.Length > 1)
        {
            return Operand.LetAll(arguments, held => OnAny(held, numbers => Call(type, name, numbers, casts, rounding), overloads[0].Name));
        }

        if ((type != typeof(Math) && type != typeof(double)) || overloads.Length == 0
            || !Array.TrueForAll(arguments, argument => argument.Shape.IsNumber || (overloads.Length == 1 && IsConverted(argument.Shape)))
            || (rounding is not null && overloads[0].Name != nameof(Math.Round)))
        {
            throw Refuse();
        }

        return Operand.LetAll(arguments, held => overloads[0].Name switch
        {
            // These can tell the sign of a NaN, which depends on the order in which the processor was given its operands.
            nameof(Math.CopySign) =>
                Invoke(overloads[0], held).After(Emit.Require(Expression.Equal(held[1].To<double>(), held[1].To<double>()))),
            nameof(double.IsNegative) or nameof(double.IsPositive) => throw Refuse(),
            _ when overloads is [var only] && rounding is null => Invoke(only, held),
            _ when type != typeof(Math) => throw Refuse(),
            nameof(Math.Floor) or nameof(Math.Ceiling) or nameof(Math.Truncate) or nameof(Math.Round) =>
                held[0].ByType((_, first) => Round(first, held)),
            nameof(Math.Max) or nameof(Math.Min) or nameof(Math.Clamp) when casts.Distinct().Count() == 1 => AllAs(casts.First(), held),
            nameof(Math.Abs) or nameof(Math.Sign) or nameof(Math.Max) or nameof(Math.Min) =>
                held[0].ByType((_, first) => AllAs(first, held)),
            nameof(Math.Clamp) when Array.TrueForAll(held, argument => argument.Shape != Shape.Wide) => Clamp(held),
            _ => throw Refuse(),
        });

        Operand AllAs(Type parameter, Operand[] held) =>
            Invoke(type.GetMethod(overloads[0].Name, Array.ConvertAll(held, _ => parameter)) ?? throw Refuse(), held);

        Operand Round(Type first, Operand[] held)
        {
            IEnumerable<Expression> digits = held.Skip(1).Select(places => places.RequireInt("a count of digits"));
            Expression[] mode = rounding is { } given ? [Expression.Constant(given)] : [];
            Expression[] all = [held[0].To(first == typeof(double) ? first : typeof(decimal)), .. digits, .. mode];
            var overload = type.GetMethod(overloads[0].Name, Array.ConvertAll(all, argument => argument.Type)) ?? throw Refuse();
            return Operand.Of(Expression.Call(overload, all));
        }

        Operand Clamp(Operand[] held) => held[0].ByType((_, value) => held[1].ByType((_, lowest) => held[2].ByType((_, highest) =>
            AllAs(value == typeof(double) && (lowest == value || highest == value) ? value : typeof(int), held))));

        NotCompiledException Refuse() => new($"this call of [{type.Name}]::{name}");
    }

    private static bool IsConverted(Shape shape) => shape is AnyShape || shape == Shape.Text;

    /// <summary>Ints and doubles take a quicker way than longs and decimals. Anything else has no one overload.</summary>
    private static Operand OnAny(Operand[] held, Func<Operand[], Operand> call, string method)
    {
        var usual = call(As(Shape.Mixed));
        if (method is nameof(Math.Clamp) or nameof(Math.Round) && held.Length > 1)
        {
            return usual;
        }

        var areMixed = held.Where(argument => argument.Shape is AnyShape)
            .Select(Expression (argument) => Expression.Property(argument.Code, nameof(Any.IsMixed)))
            .Aggregate(Expression.AndAlso);
        return Conversions.Choose(areMixed, usual, call(As(Shape.Wide)), AnyShape.Scalar);

        Operand[] As(Shape shape) =>
            Array.ConvertAll(held, value => value.Shape is AnyShape ? Conversions.Narrow(value.Code, shape) : value);
    }

    private static Operand Invoke(MethodInfo method, Operand[] arguments)
    {
        var converted = method.GetParameters().Zip(arguments, (parameter, argument) => argument.To(parameter.ParameterType));
        var call = Operand.Of(Expression.Call(method, converted));

        // Given a command's empty output, PowerShell passes 0 or throws, depending on what the call site has seen before.
        return arguments.Where(argument => argument.Shape is AnyShape).Aggregate(call, (guarded, argument) =>
            guarded.After(Emit.Require(Expression.Not(Expression.Property(argument.Code, nameof(Any.IsNull))))));
    }
}
