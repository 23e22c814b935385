/* Everything that a case needs. docs/writing-a-case.md is the guide. */
#pragma once

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "framework/canvas.h"
#include "framework/descriptor_buffer.h"
#include "framework/expect.h"
#include "framework/format.h"
#include "framework/image_transfer.h"
#include "framework/probe.h"
#include "framework/query_pool.h"
#include "framework/scramble.h"
#include "framework/secondary.h"
#include "framework/submit.h"
#include "framework/vertex_log.h"
