using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler;

/// <summary>Shorthand for the expression trees that the compiler builds most.</summary>
internal static class Emit
{
    /// <summary>The last parameter of every kernel.</summary>
    public static readonly ParameterExpression Frame = Expression.Parameter(typeof(Frame));

    public static Expression Poll() => Call(Guard.Poll, Frame);

    public static Expression Require(Expression condition) => Call(Guard.Require, condition);

    public static Expression Call(Delegate method, params Expression[] arguments) => Expression.Call(method.Method, arguments);

    /// <summary>For a method that has overloads.</summary>
    public static Expression Call(Type type, string method, params Expression[] arguments) =>
        Expression.Call(type.GetMethod(method, Array.ConvertAll(arguments, argument => argument.Type))!, arguments);

    /// <summary>Calls one of the generic methods of <see cref="Elements"/>.</summary>
    public static Expression OnElements(string method, Type stored, params Expression[] arguments) =>
        Expression.Call(typeof(Elements).GetMethod(method)!.MakeGenericMethod(stored), arguments);

    /// <summary>The same for a method that makes an array, which can take long.</summary>
    public static Expression Allocate(string method, Type stored, params Expression[] arguments) =>
        Expression.Block(Poll(), OnElements(method, stored, arguments));

    public static Expression Type(Type type) => Expression.Constant(type, typeof(Type));

    public static Expression New<T>(params Expression[] arguments) =>
        Expression.New(typeof(T).GetConstructor(Array.ConvertAll(arguments, argument => argument.Type))!, arguments);

    public static Expression Steps(params IEnumerable<Expression> steps) => Expression.Block([.. steps, Expression.Empty()]);

    public static Expression Increment(ParameterExpression counter) =>
        Expression.Assign(counter, Expression.Add(counter, Expression.Constant(1)));

    /// <summary>Tests at the top, as C# does, which is the form that the JIT knows how to turn around.</summary>
    public static Expression While(Expression condition, params Expression[] body)
    {
        var end = Expression.Label();
        return Expression.Loop(Steps([Expression.IfThen(Expression.Not(condition), Expression.Break(end)), .. body]), end);
    }

    /// <summary>
    /// Runs the body for each index from 0 to below an array's count. Whatever takes long in a round polls by itself, so one poll is
    /// enough.
    /// </summary>
    public static Expression For(Expression count, Func<Expression, Expression> body)
    {
        var index = Expression.Variable(typeof(int));
        var rounds = While(Expression.LessThan(index, count), body(index), Increment(index));
        return Expression.Block([index], Poll(), Expression.Assign(index, Expression.Constant(0)), rounds);
    }
}
