// For SwiftShader only; common/control_flow.glsl has the usual forms.
//
// It miscompiles a loop that is tested at its end: a pixel that leaves before its neighbours loses
// its last iteration.

#define WHILE(condition) while (condition)
#define END_WHILE(condition)
