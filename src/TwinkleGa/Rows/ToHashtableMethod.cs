using System.Collections;
using System.Collections.ObjectModel;

namespace TwinkleGa.Rows;

/// <summary>$row.ToHashtable(): the active variables of a point, ready for splatting. Without a point the table is empty.</summary>
internal sealed class ToHashtableMethod : PSMethodInfo
{
    private readonly SearchSpace _space;
    private readonly double[]? _point;

    public ToHashtableMethod(SearchSpace space, double[]? point)
    {
        _space = space;
        _point = point;
        SetMemberName("ToHashtable");
    }

    public override PSMemberTypes MemberType => PSMemberTypes.CodeMethod;

    public override string TypeNameOfValue => typeof(Hashtable).FullName!;

    public override Collection<string> OverloadDefinitions => [ToString()];

    public override PSMemberInfo Copy() => new ToHashtableMethod(_space, _point);

    public override object Invoke(params object[] arguments)
    {
        var table = new Hashtable(StringComparer.OrdinalIgnoreCase);
        for (var index = 0; _point is not null && index < _space.Variables.Count; index++)
        {
            if (_space.IsActive(_point, index))
            {
                table[_space.Variables[index].Name] = _space.Variables[index].ToArgument(_space.Slice(_point, index));
            }
        }

        return table;
    }

    public override string ToString() => "hashtable ToHashtable()";
}
