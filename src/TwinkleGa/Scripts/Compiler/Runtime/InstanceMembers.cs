using System.Collections.Specialized;
using System.Linq.Expressions;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>Reads, without a lock or a copy, the members that one object has of its own: its notes, and what Add-Member gave it.</summary>
internal static class InstanceMembers
{
    private static Func<object, OrderedDictionary?>? _read;

    /// <summary>Null where it has none.</summary>
    [MethodImpl(Guard.Inline)]
    public static OrderedDictionary? Of(object target) => (_read ??= Compile())(target);

    private static Func<object, OrderedDictionary?> Compile()
    {
        var target = Expression.Parameter(typeof(object));
        var collection = Expression.Variable(PrivateMembers.Notes.Collection.FieldType);
        var members = Expression.Field(collection, PrivateMembers.Notes.Members);
        var ofCustom = Expression.Field(Expression.Convert(target, typeof(PSObject)), PrivateMembers.Notes.Collection);
        var body = Expression.Block(
            [collection],
            Expression.IfThenElse(
                Expression.TypeIs(target, typeof(PSObject)),
                Expression.Assign(collection, ofCustom),
                Expression.Call(PrivateMembers.Notes.Find, target, collection)),
            Expression.Condition(Expression.Equal(collection, Expression.Constant(null)), Expression.Default(members.Type), members));
        return Expression.Lambda<Func<object, OrderedDictionary?>>(body, target).Compile();
    }
}
