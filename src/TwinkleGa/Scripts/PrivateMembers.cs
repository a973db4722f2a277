using System.Diagnostics;
using System.Linq.Expressions;
using System.Management.Automation.Runspaces;
using System.Reflection;

namespace TwinkleGa.Scripts;

/// <summary>
/// Every member of PowerShell and .NET that we reach by name because no public API does its job. A group is looked up whole,
/// once, when it is first needed. If a member is missing, each use of that group throws the same fault, and the others still work.
/// </summary>
internal static class PrivateMembers
{
    public static BlockMembers Blocks => field ??= new(new Finder("run a script block in its author's scope"));

    public static PipelineMembers Pipelines => field ??= new(new Finder("stop a script block and its programs"));

    public static ErrorMembers Errors => field ??= new(new Finder("quote what a failing program said"));

    public static ClassMembers Classes => field ??= new(new Finder("tell whether a class is safe on other threads"));

    public static DelegateMembers Delegates => field ??= new(new Finder("tell whether a delegate is a script block"));

    public static SshMembers Ssh => field ??= new(new Finder("survive the loss of an SSH session"));

    public static ScopeMembers Scopes => field ??= new(new Finder("carry strict mode to other threads"));

    public static NoteMembers Notes => field ??= new(new Finder("read an object's properties in compiled code"));

    internal sealed class BlockMembers(Finder find)
    {
        public PropertyInfo SessionState { get; } = find.Property<SessionState>(typeof(ScriptBlock), "SessionState");

        public MethodInfo Clone { get; } = find.Method(typeof(ScriptBlock), "Clone");
    }

    internal sealed class PipelineMembers
    {
        public PipelineMembers(Finder find)
        {
            Current = find.Method(typeof(Runspace), "GetCurrentlyRunningPipeline");
            StopAsync = find.Method(Current.ReturnType, "StopAsync");
            StateInfo = find.Property<object>(Current.ReturnType, "PipelineStateInfo");
            State = find.Property<Enum>(StateInfo.PropertyType, "State");
            StateChanged = find.Event(Current.ReturnType, "StateChanged");
            Stopper = find.Field<object>(find.PowerShellType("Runspaces.LocalPipeline"), "_stopper");
            StopperLock = find.Field<object>(Stopper.FieldType, "_syncRoot");
            IsSignalled = find.Property<bool>(Stopper.FieldType, "IsStopping");
            Signal = find.Method(Stopper.FieldType, "Stop");
            Processors = find.Field<IEnumerable<object>>(Stopper.FieldType, "_stack");
            Commands = find.Field<IEnumerable<object>>(find.PowerShellType("Internal.PipelineProcessor"), "_commands");
            Program = find.Field<Process>(find.PowerShellType("NativeCommandProcessor"), "_nativeProcess");
            ProgramOutput = find.Field<StreamReader>(typeof(Process), "_standardOutput");
            ProgramErrors = find.Field<StreamReader>(typeof(Process), "_standardError");
        }

        public MethodInfo Current { get; }

        public MethodInfo StopAsync { get; }

        public PropertyInfo StateInfo { get; }

        public PropertyInfo State { get; }

        public EventInfo StateChanged { get; }

        public FieldInfo Stopper { get; }

        public FieldInfo StopperLock { get; }

        public PropertyInfo IsSignalled { get; }

        public MethodInfo Signal { get; }

        public FieldInfo Processors { get; }

        public FieldInfo Commands { get; }

        public FieldInfo Program { get; }

        public FieldInfo ProgramOutput { get; }

        public FieldInfo ProgramErrors { get; }
    }

    internal sealed class ErrorMembers
    {
        public ErrorMembers(Finder find)
        {
            Context = find.Property<object>(typeof(Runspace), "ExecutionContext");
            Stream = find.Property<object>(Context.PropertyType, "ExternalErrorOutput");
            Write = find.Method(Stream.PropertyType, "Write", typeof(object));
            var collecting = find.PowerShellType("Internal.PSDataCollectionStream`1").MakeGenericType(typeof(object));
            NewStream = find.Constructor(collecting, typeof(Guid), typeof(PSDataCollection<object>));
            Writer = find.Property<object>(collecting, "ObjectWriter");
        }

        public PropertyInfo Context { get; }

        public PropertyInfo Stream { get; }

        public MethodInfo Write { get; }

        public ConstructorInfo NewStream { get; }

        public PropertyInfo Writer { get; }
    }

    internal sealed class ClassMembers(Finder find)
    {
        /// <summary>Marks an assembly that holds a script's classes.</summary>
        public Type AssemblyAttribute { get; } = find.PowerShellType("DynamicClassImplementationAssemblyAttribute");

        public Type NoAffinityAttribute { get; } = find.PowerShellType("Language.NoRunspaceAffinityAttribute");
    }

    internal sealed class DelegateMembers(Finder find)
    {
        /// <summary>What a delegate that was compiled from an expression tree has captured.</summary>
        public FieldInfo Constants { get; } =
            find.Field<object[]>(find.Type(typeof(Expression).Assembly, "System.Runtime.CompilerServices.Closure"), "Constants");
    }

    internal sealed class SshMembers
    {
        public SshMembers(Finder find)
        {
            var pool = find.Property<object>(find.PowerShellType("RemoteRunspace"), "RunspacePool");
            var remotePool = find.Property<object>(pool.PropertyType, "RemoteRunspacePoolInternal");
            var handler = find.Property<object>(remotePool.PropertyType, "DataStructureHandler");
            PathToTransport = [pool, remotePool, handler, find.Property<object>(handler.PropertyType, "TransportManager")];
            Writer = find.Field<StreamWriter>(find.PowerShellType("Remoting.Client.SSHClientSessionTransportManager"), "_stdInWriter");
            WriterStream = find.Field<Stream>(typeof(StreamWriter), "_stream");
        }

        /// <summary>The properties that lead from a session's runspace to its transport.</summary>
        public IReadOnlyList<PropertyInfo> PathToTransport { get; }

        public FieldInfo Writer { get; }

        public FieldInfo WriterStream { get; }
    }

    internal sealed class ScopeMembers
    {
        public ScopeMembers(Finder find)
        {
            Internal = find.Property<object>(typeof(SessionState), "Internal");
            Current = find.Property<object>(Internal.PropertyType, "CurrentScope");
            Module = find.Property<object>(Internal.PropertyType, "ModuleScope");
            Parent = find.Property<object>(Current.PropertyType, "Parent");
            StrictVersion = find.Property<Version>(Current.PropertyType, "StrictModeVersion");
        }

        public PropertyInfo Internal { get; }

        public PropertyInfo Current { get; }

        public PropertyInfo Module { get; }

        public PropertyInfo Parent { get; }

        public PropertyInfo StrictVersion { get; }
    }

    internal sealed class NoteMembers
    {
        public NoteMembers(Finder find)
        {
            Collection = find.Field<object>(typeof(PSObject), "_instanceMembers");
            Members = find.Field<System.Collections.Specialized.OrderedDictionary>(Collection.FieldType, "_members");
            Find = find.Method(typeof(PSObject), "HasInstanceMembers", typeof(object), Collection.FieldType.MakeByRefType());
        }

        /// <summary>Gives the <see cref="Collection"/> of an object that is no PSObject.</summary>
        public MethodInfo Find { get; }

        public FieldInfo Collection { get; }

        public FieldInfo Members { get; }
    }

    /// <summary>Looks members up. One whose type has changed counts as missing.</summary>
    /// <param name="purpose">What we cannot do without them, as the rest of a sentence.</param>
    internal sealed class Finder(string purpose)
    {
        private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

        public Type Type(Assembly assembly, string name) => assembly.GetType(name) ?? throw Missing(name);

        public Type PowerShellType(string name) => Type(typeof(PSObject).Assembly, $"System.Management.Automation.{name}");

        public MethodInfo Method(Type owner, string name, params Type[] parameters) =>
            owner.GetMethod(name, Any, parameters) ?? throw Missing($"{owner.Name}.{name}");

        public ConstructorInfo Constructor(Type owner, params Type[] parameters) =>
            owner.GetConstructor(Any, parameters) ?? throw Missing($"{owner.Name}.new");

        public EventInfo Event(Type owner, string name) => owner.GetEvent(name, Any) ?? throw Missing($"{owner.Name}.{name}");

        public PropertyInfo Property<T>(Type owner, string name) =>
            owner.GetProperty(name, Any) is { } property && property.PropertyType.IsAssignableTo(typeof(T))
                ? property
                : throw Missing($"{owner.Name}.{name}");

        public FieldInfo Field<T>(Type owner, string name) =>
            owner.GetField(name, Any) is { } field && field.FieldType.IsAssignableTo(typeof(T))
                ? field
                : throw Missing($"{owner.Name}.{name}");

        private FaultException Missing(string member)
        {
            var version = typeof(PSObject).Assembly.GetName().Version?.ToString(2);
            return Fault.Of(FaultKind.ResourceUnavailable, "UnsupportedPowerShell",
                $"This PowerShell ({version}) lacks the internal member {member}, which TwinkleGa needs to {purpose}. "
                + $"Update TwinkleGa, or use PowerShell 7.4 to 7.6.");
        }
    }
}
