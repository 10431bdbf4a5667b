/* What a bug report has to say of a device and its driver. */
#pragma once

#include "graphics.h"
#include "record.h"

sconce_result record_driver(record *report, sconce_device *device);
