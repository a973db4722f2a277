using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler;

/// <summary>The code that computes a PowerShell value, and that value's shape.</summary>
internal sealed record Operand(Expression Code, Shape Shape)
{
    /// <summary>Wraps code whose .NET type tells its shape.</summary>
    public static Operand Of(Expression code)
    {
        var shape = Shape.Of(code.Type) ?? throw new NotCompiledException($"a value of type [{code.Type.Name}]");
        return new(shape.Type == code.Type ? code : Emit.New<Wide>(code), shape);
    }

    public static Operand Constant(object value) => Of(Expression.Constant(value));

    public ArrayShape AsArray(string use) => Shape as ArrayShape ?? throw new NotCompiledException($"{use} {Shape.Description}");

    public Operand After(params IEnumerable<Expression> steps) => this with { Code = Expression.Block([.. steps, Code]) };

    /// <summary>Computes the value once, for code that reads it several times or later.</summary>
    public Operand Let(Func<Operand, Operand> use) => LetAll([this], held => use(held[0]));

    /// <inheritdoc cref="Let(Func{Operand, Operand})"/>
    public Expression Let(Func<Operand, Expression> use) => Let(held => held with { Code = use(held) }).Code;

    /// <summary>Computes several values in order, and only then uses them.</summary>
    public static Operand LetAll(IEnumerable<Operand> values, Func<Operand[], Operand> use)
    {
        var pairs = values.Select(value => (Value: value, Held: Expression.Variable(value.Code.Type))).ToList();
        var result = use([.. pairs.Select(pair => pair.Value with { Code = pair.Held })]);
        var assignments = pairs.Select(pair => Expression.Assign(pair.Held, pair.Value.Code));
        return result with { Code = Expression.Block(pairs.Select(pair => pair.Held), [.. assignments, result.Code]) };
    }

    /// <inheritdoc cref="LetAll(IEnumerable{Operand}, Func{Operand[], Operand})"/>
    public static Expression LetAll(IEnumerable<Operand> values, Func<Operand[], Expression> use) =>
        LetAll(values, held => new Operand(use(held), Shape.Bool)).Code;
}
