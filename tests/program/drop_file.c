/* drop_file WINDOW URI: drops a file on an X window, as a file manager does through XDND. */
#include <X11/Xlib.h>
#include <stdlib.h>
#include <string.h>

enum { XDND_VERSION = 5 };

static void send_message(Display *display, Window source, Window target, const char *message,
                         long second, long third) {
    XEvent event = {.xclient = {.type = ClientMessage,
                                .window = target,
                                .message_type = XInternAtom(display, message, False),
                                .format = 32,
                                .data.l = {(long)source, second, third}}};
    XSendEvent(display, target, False, NoEventMask, &event);
}

static void send_selection(Display *display, const XSelectionRequestEvent *request,
                           const char *uri) {
    XChangeProperty(display, request->requestor, request->property, request->target, 8,
                    PropModeReplace, (const unsigned char *)uri, (int)strlen(uri));
    XEvent event = {.xselection = {.type = SelectionNotify,
                                   .requestor = request->requestor,
                                   .selection = request->selection,
                                   .target = request->target,
                                   .property = request->property}};
    XSendEvent(display, request->requestor, False, NoEventMask, &event);
}

int main(int argc, char **argv) {
    Display *display = argc == 3 ? XOpenDisplay(NULL) : NULL;
    if (!display)
        return 1;
    const Window target = strtoul(argv[1], NULL, 0);
    const Window source =
        XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
    XSetSelectionOwner(display, XInternAtom(display, "XdndSelection", False), source, CurrentTime);
    send_message(display, source, target, "XdndEnter", (long)XDND_VERSION << 24,
                 (long)XInternAtom(display, "text/uri-list", False));
    send_message(display, source, target, "XdndDrop", 0, CurrentTime);

    const Atom finished = XInternAtom(display, "XdndFinished", False);
    XEvent event;
    do {
        XNextEvent(display, &event);
        if (event.type == SelectionRequest)
            send_selection(display, &event.xselectionrequest, argv[2]);
    } while (event.type != ClientMessage || event.xclient.message_type != finished);
    XCloseDisplay(display);
    return 0;
}
