/* The device and driver details that a bug report needs. */
#pragma once

#include "graphics.h"
#include "record.h"

sconce_result record_driver(record *report, sconce_device *device);
